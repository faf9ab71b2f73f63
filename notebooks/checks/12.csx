// The checks for chapter 12. Reading on spoils the exercises.
var N = new Variable("N");
var x = new Variable("x");
var r = new Parameter("r", 3);
var R = new Parameter("R", 5);
var M = new Parameter("M", 2);
var S = new Parameter("S", 1);
var c = new Parameter("c", 0.5);
var m = new Parameter("m", 0.01);

Exercise("12-spray", answer: "sprayTarget", points: 1)
    .Vary("S", 1.5, from: 0.4, to: 2.1, step: 0.02)
    .Expects(given =>
    {
        var found = new Map { [N] = 4 * N * N / (N * N + N + given["S"]) }.Equilibria(N.In(0.01, 4));
        return Expect
            .Number(found[0][N], within: 0.002)
            .Mistake(
                found[1][N],
                "That is the stable level, to which the pest returns. "
                    + "Which fixed point divides recovery from extinction?"
            )
            .Mistake(1.5, "M/2 is the threshold only at the fold. Your release is smaller, and so is your threshold.")
            .Mistake(
                given["S"] / 3,
                "That would be the threshold with no crowding. Keep the term with M, and solve the quadratic."
            )
            .Otherwise("Set the growth factor f(N)/N equal to 1. Of the two roots, you need the unstable one.");
    });

Exercise("12-leaky", answer: "leakyCampaign", points: 2)
    .Expects(_ =>
    {
        Expr Daughters(Expr mothers) => R * M * mothers / (M + (R - 1) * mothers);
        var mated = N * N / (N + c * S);
        return Expect
            .Model(
                new Map { [N] = Daughters(mated + m) },
                N.In(0.1, 3),
                R.In(2, 6),
                M.In(1, 3),
                S.In(0.5, 4),
                c.In(0.2, 1),
                m.In(0.01, 0.5)
            )
            .Mistake(
                new Map { [N] = Daughters(mated) + m },
                "You added the newcomers to the daughters. They are mothers: "
                    + "their young are multiplied and crowded with the rest."
            )
            .Mistake(
                new Map { [N] = Daughters((N + m) * (N + m) / (N + m + c * S)) },
                "The newcomers have already mated, so the sterile males cannot affect them."
            )
            .Mistake(
                new Map { [N] = Daughters(N * N / (N + S / c) + m) },
                "With c below 1, your sterile males become stronger. They should count for less."
            )
            .Mistake(
                new Map { [N] = Daughters(N * N / (N + S) + m) },
                "The newcomers are right. Now let each sterile male count as only c of a wild one."
            )
            .Otherwise(
                "Write the fertile females first, as `var P = …;`, with both changes. "
                    + "Then put P into the rule for the daughters."
            );
    });

Exercise("12-stop", answer: "stoppingEarly", points: 1)
    .Expects(
        Expect
            .Choice("d")
            .Mistake("a", "The threshold is not a property of the pest alone. Where is it when S = 0?")
            .Mistake(
                "b",
                "A steady number needs a growth factor of 1. "
                    + "What is the factor of a rare pest with no sterile males about?"
            )
            .Mistake(
                "c",
                "M/2 is the level at the fold, where the release is large. Look at the branch diagram at S = 0."
            )
            .Otherwise("Put S = 0 into the model, and find its fixed points. Give one of the letters a to d.")
            .WhenRight("Only when the last fertile female is gone is it safe to stop.")
    );

Exercise("12-reserve", answer: "reserveCapacity", points: 2)
    .Vary("r", 3.1, from: 2.7, to: 3.4, step: 0.01)
    .Expects(given =>
    {
        var map = new Map { [x] = x * Exp(given["r"] * (1 - x)) };
        var bounds = map.Bounds(x.In(0, 10));
        return Expect
            .Number(50 / bounds.Lower, within: 2)
            .Mistake(1 / bounds.Lower, "That leaves one butterfly at the bust. You want 50.")
            .Mistake(50 / bounds.Upper, "You used the boom. The bust comes one step later.")
            .Mistake(
                50 * bounds.Lower,
                "The bust, in butterflies, is K times its value in units of K. Set that equal to 50, and solve for K."
            )
            .Otherwise(
                "In units of K, start at the hump 1/r and apply the map twice. Keep all the digits until the end."
            );
    });

Exercise("12-bust", answer: "logisticBust", points: 2)
    .Expects(
        Expect
            .Formula(
                new Map { [x] = r * x * (1 - x) }
                    .Iterated(2)[x]
                    .Substitute(x, 0.5),
                r.In(2, 4)
            )
            .Mistake(r / 4, "That is the boom. Apply the map once more.")
            .Mistake(
                r * (1 - 1 / r) * (1 / r),
                "That is the fixed point. The hump is where f′ = 0, and for this map that is not at 1/r."
            )
            .Mistake(r / 4 * (1 - r / 4), "The second step needs its own factor r.")
            .Otherwise("Find where f′(x) = 0. Apply f there to get the boom, and apply f to the boom.")
            .WhenRight("At r = 4 it is 0, so no carrying capacity is large enough to be safe.")
    );
