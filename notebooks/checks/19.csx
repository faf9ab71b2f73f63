// The checks for chapter 19. Reading on spoils the exercises.
var u = new Variable("u");
var v = new Variable("v");
var r1 = new Parameter("r1", 2);
var r2 = new Parameter("r2", 1.5);
var a1 = new Parameter("a1", 0.4);
var a2 = new Parameter("a2", 0.3);
var h = new Parameter("h", 0.3);

Exercise("19-one-sided", answer: "oneSidedTest", points: 3)
    .Expects(given =>
    {
        var (first, second) = (r1 * (1 - a1 * v), r2 * (1 - v - a2 * u));
        var (topLeft, bottomRight) = (1 + u * first.Derivative(u), 1 + v * second.Derivative(v));
        var corners = u * first.Derivative(v) * v * second.Derivative(u);
        var determinant = topLeft * bottomRight - corners;
        var test = 1 - (topLeft + bottomRight) + determinant;
        return Expect
            .Formula(test, u.In(0.1, 1), v.In(0.1, 1), r1.In(1, 3), r2.In(1, 3), a1.In(0.1, 2), a2.In(0.1, 2))
            .Mistake(
                -test,
                "Check the sign. Both corners of the Jacobian are negative, and the determinant "
                    + "subtracts their product."
            )
            .Mistake(
                determinant,
                "That is the determinant alone. Add 1 and subtract the trace, and several terms cancel."
            )
            .Mistake(
                r1 * r2 * u * v * (1 - a1 * a2),
                "That holds when both species limit themselves. Here the growth factor of u does not depend on u."
            )
            .Mistake(
                (1 - first) * (1 - (v * second).Derivative(v)) - corners,
                "True, but not yet simplified. At the equilibrium r1·(1 − a1·v) is 1."
            )
            .Otherwise(
                "The top left entry is the growth factor of u, which is 1 at the equilibrium. "
                    + "Find the other three, and keep u and v as symbols."
            )
            .WhenRight("It is negative for all positive parameters, so the shared equilibrium is never stable.");
    });

Exercise("19-newcomer", answer: "newcomerFactor", points: 1)
    .Vary("r2", 2.5, from: 1.3, to: 2.9, step: 0.02)
    .Expects(given =>
    {
        var rate = given["r2"];
        var island = new Map { [u] = 1.8 * u * (1 - u - 0.9 * v), [v] = rate * v * (1 - v - 0.5 * u) };
        var resident = island.Simulate([0, 0.1], steps: 2000)[v][^1];
        return Expect
            .Number(island.Evaluate([1e-9, resident])[0] / 1e-9, within: 0.001)
            .Mistake(1.8, "That is their factor on an empty island. Here they are crowded by the residents.")
            .Mistake(
                1.8 * (1 - 0.9),
                "You put the resident at v = 1. A logistic map settles where its growth factor is 1, which is lower."
            )
            .Mistake(1.8 * (1 - 0.5 * resident), "a2 is the effect of u on v. You need the effect of v on u.")
            .Mistake(
                rate * (1 - 0.5 * (1 - 1 / 1.8)),
                "That is the factor for a few v among settled u. Here u is the newcomer."
            )
            .Otherwise("Find the level of v alone. Put it, and u = 0, into the growth factor of u.");
    });

Exercise("19-trapping", answer: "trappedRivals", points: 2)
    .Expects(given =>
    {
        var (pest, native) = (r1 * u * (1 - u - a1 * v), r2 * v * (1 - v - a2 * u));
        return Expect
            .Model(
                new Map { [u] = pest - h * pest, [v] = native },
                u.In(0, 0.5),
                v.In(0, 0.5),
                r1.In(1, 3),
                r2.In(1, 3),
                a1.In(0, 1),
                a2.In(0, 1),
                h.In(0, 1)
            )
            .Mistake(
                new Map { [u] = pest - h * u, [v] = native },
                "You took a share of the parents. The traps take a share of the young, after breeding."
            )
            .Mistake(
                new Map { [u] = (1 - h) * pest, [v] = (1 - h) * native },
                "Your traps catch the native too. The wardens leave it alone."
            )
            .Mistake(
                new Map { [u] = h * pest, [v] = native },
                "Those are the pests in the traps. The map needs the ones that stay free."
            )
            .Mistake(
                new Map { [u] = pest - h, [v] = native },
                "You took a fixed number. h is a share of however many young there are."
            )
            .Otherwise(
                "Write both equations. Only the pest's changes: multiply its young by the share that is not trapped."
            );
    });

Exercise("19-ponds", answer: "pondReading", points: 1)
    .Expects(
        Expect
            .Choice("b")
            .Mistake("a", "Then a rare newcomer would find its own food unused. Could it be kept out?")
            .Mistake("c", "Then one kind would invade the other's ponds. Does either?")
            .Mistake(
                "d",
                "Then a rare flea would do just as well as a resident, whose growth factor is 1. "
                    + "The newcomers would linger, with nothing to push them out."
            )
            .Otherwise(
                "Neither kind can invade the other. "
                    + "Decide what that says about the coefficients, and give one of the letters a to d."
            )
            .WhenRight("This is founder control, also called a priority effect.")
    );

Exercise("19-shared", answer: "sharedLevelOfC", points: 2)
    .Vary("KC", 200, from: 130, to: 350, step: 2)
    .Expects(given =>
    {
        var capacity = given["KC"];
        var tube = new Flow
        {
            [u] = 0.8 * u * (1 - (u + 1.2 * v) / 500),
            [v] = 0.6 * v * (1 - (v + 0.2 * u) / capacity),
        };
        var settled = tube.Solve([50, 50], until: 1000).Final;
        return Expect
            .Number(settled[1], within: 0.2)
            .Mistake(
                capacity - 0.2 * 500,
                "You put A at its carrying capacity. But C holds A below that: solve the two nullclines together."
            )
            .Mistake(settled[0], "That is the level of A. Now find C.")
            .Mistake(settled[1] / capacity, "That is C as a share of its capacity. Turn it back into animals.")
            .Mistake(
                capacity * (1 - 0.2) / (1 - 0.24),
                "α and β are not the scaled coefficients a1 and a2. Those also contain the ratio of the capacities."
            )
            .Otherwise(
                "Set both brackets to 0. That gives two linear equations for A and C, without the growth rates."
            );
    });

Exercise("19-experiment", answer: "decidingExperiment", points: 1)
    .Expects(
        Expect
            .Choice("c")
            .Mistake("a", "The first days show growth with plenty of food. The two fits agree about that part.")
            .Mistake(
                "b",
                "The growth rates set the speed of the contest. Do they appear in the conditions for its outcome?"
            )
            .Mistake(
                "d",
                "Both fits agree that aurelia persists. "
                    + "Which species is in doubt, and what must it be able to do when rare?"
            )
            .Otherwise("Find the one inequality on which the two fits disagree, and give one of the letters a to d.")
            .WhenRight("An invasion experiment measures the sign of 1 − a₂ directly.")
    );
