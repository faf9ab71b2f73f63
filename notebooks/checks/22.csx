// The checks for chapter 22. Reading on spoils the exercises.
var X = new Variable("X");
var s = new Parameter("s", 0.5);
var h = new Parameter("h", 200);
var beta = new Parameter("beta", 10);
var R = new Parameter("R", 0.95);

Exercise("22-threshold", answer: "smallestBrood", points: 1)
    .Vary("P", 300, from: 100, to: 600, step: 5)
    .Expects(given =>
    {
        double Threshold(int life) =>
            new Map { [X] = 10 * (Pow(0.95, life) * X - given["P"]) }.Equilibria(X.In(0, 10000))[0][X];
        return Expect
            .Number(Threshold(13), within: 0.5)
            .Mistake(
                given["P"] / Pow(0.95, 13),
                "That brood is just large enough to fill the predators, and leaves no offspring. "
                    + "Some adults must escape as well."
            )
            .Mistake(Threshold(17), "That is the threshold for a life of 17 years. This brood lives for 13.")
            .Mistake(
                Threshold(13) * Pow(0.95, 13),
                "That is the number of adults that must emerge. The question asks for nymphs, 13 years earlier."
            )
            .Otherwise("Set the number of nymphs that the brood leaves equal to X, and solve for X.");
    });

Exercise("22-emergence", answer: "summerAdults", points: 1)
    .Vary("alpha", 0.9, from: 0.7, to: 0.98, step: 0.002)
    .Expects(given =>
    {
        var alpha = given["alpha"];
        var settled = 10000 / Enumerable.Range(0, 5).Sum(age => Pow(alpha, age));
        return Expect
            .Number(settled * Pow(alpha, 5), within: 0.5)
            .Mistake(
                settled,
                "That is the number of nymphs that settle. Only some of them live through the five years."
            )
            .Mistake(
                settled * Pow(alpha, 4),
                "Those are the oldest nymphs in the ground. They must survive one more year to emerge."
            )
            .Mistake(
                2000 * Pow(alpha, 5),
                "The five ages do not take equal parts of the room: older broods have lost members."
            )
            .Otherwise(
                "First find the brood size X from X(1 + α + … + α⁴) = K. Then follow one brood to its emergence."
            );
    });

Exercise("22-critical", answer: "criticalA", points: 2)
    .Expects(
        Expect
            .Formula((1 - R) * (s - 1 / beta) / s, s.In(0.3, 0.9), beta.In(5, 15), R.In(0.5, 0.95))
            .Mistake(
                1 - R,
                "At that A the predators eat every adult. "
                    + "The brood fails sooner, as it needs some survivors to replace itself."
            )
            .Mistake(
                1 - 1 / (beta * s),
                "The predators remember earlier years too. Solve P = RP + AsX for P before you use it."
            )
            .Otherwise("Solve the second equation for P, and put it into β(sX − P) = X. Then X cancels.")
    );

Exercise("22-stragglers", answer: "stragglerFate", points: 1)
    .Expects(
        Expect
            .Choice("b")
            .Mistake(
                "a",
                "In this model other adults are protection, not competition. "
                    + "How does a tiny brood compare with the threshold?"
            )
            .Mistake(
                "c",
                "The predators take a fixed number, not a fixed share. What share of a very small brood is that?"
            )
            .Mistake("d", "Being full lasts for one season. What last year's feast leaves behind is more predators.")
            .Otherwise("Give one of the letters a to d.")
            .WhenRight("So predators also keep the clock exact: they remove whoever miscounts.")
    );

Exercise("22-soft", answer: "softAppetite", points: 2)
    .Expects(
        Expect
            .Model(
                new Map { [X] = beta * Pow(s * X, 2) / (h + s * X) },
                X.In(0, 2000),
                s.In(0.2, 0.9),
                h.In(50, 500),
                beta.In(5, 15)
            )
            .Mistake(
                new Map { [X] = beta * s * X * h / (h + s * X) },
                "You let the eaten adults breed. Use the share that escapes."
            )
            .Mistake(
                new Map { [X] = beta * (s * X - h / (h + s * X)) },
                "h/(h + E) is a share, not a number of adults. Multiply it by E to get the number eaten."
            )
            .Mistake(
                new Map { [X] = beta * s * X * X / (h + X) },
                "The predators see the adults, E = sX, and not the nymphs."
            )
            .Otherwise("Multiply three things: the adults that emerge, the share of them that escapes, and β.")
    );
