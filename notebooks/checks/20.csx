// The checks for chapter 20. Reading on spoils the exercises.
var u = new Variable("u");
var v = new Variable("v");
var r1 = new Parameter("r1", 0.4);
var r2 = new Parameter("r2", 0.6);
var a1 = new Parameter("a1", 0.2);
var a2 = new Parameter("a2", 0.4);
var a = new Parameter("a", 4.5);
var c = new Parameter("c", 0.3);

Exercise("20-loss", answer: "percentPlantsLost", points: 1)
    .Vary("a1", 0.6, from: 0.1, to: 0.95, step: 0.01)
    .Expects(given =>
    {
        var benefit = given["a1"];
        var pair = new Map { [u] = u + 0.2 * u * (1 - u + benefit * v), [v] = v + 0.2 * v * (1 - v + 0.5 * u) };
        var before = pair.Simulate([1, 1], steps: 500)[u][^1];
        var after = pair.Simulate([before, 0], steps: 500)[u][^1];
        return Expect
            .Number(100 * (before - after) / before, within: 0.1)
            .Mistake(
                100 * benefit / (1 + benefit),
                "You counted only the direct gain. "
                    + "With the plants' help the ants were above 1, so the plants were above 1 + a1."
            )
            .Mistake(
                100 * (before - after) / after,
                "That is what the plants had gained, as a percentage of their level alone. "
                    + "Measure the loss against their level before the disease."
            )
            .Mistake(100 * after / before, "That is the percentage that remains.")
            .MistakeWhen<double>(
                share => Abs(share - (before - after) / before) < 0.005,
                "That is the share lost. Give it as a percentage."
            )
            .Otherwise(
                "Find the plants' level with the ants, where both brackets are 0, and their level with v = 0. "
                    + "Compare the two."
            );
    });

Exercise("20-flip", answer: "partnersFlipAt", points: 2)
    .Vary("a", 0.5, from: 0.1, to: 0.7, step: 0.005)
    .Expects(given =>
    {
        var benefit = given["a"];
        var level = 1 / (1 - benefit);
        var increases = new Flow { [u] = u * (1 - u + benefit * v), [v] = v * (1 - v + benefit * u) };

        // The map's eigenvalues are 1 + r times those of the increases.
        var fastest = increases.Linearize([level, level]).Eigenvalues.Min(value => value.Real);
        return Expect
            .Number(-2 / fastest, within: 0.002)
            .Mistake(
                2,
                "That is the limit for one species alone, or for both moving together. "
                    + "What if one rises while the other falls?"
            )
            .Mistake(
                2 / level,
                "You used only the diagonal of the Jacobian. "
                    + "The partners' effects on each other change its eigenvalues."
            )
            .Mistake(
                2 / (1 + 2 * benefit),
                "You put each partner at 1 + a. That leaves out the help that comes back: solve u = 1 + a·u."
            )
            .Mistake(
                -1 / fastest,
                "There the eigenvalue passes 0, and the approach starts to zigzag. Stability lasts until it passes −1."
            )
            .Otherwise(
                "Find the shared equilibrium, then both eigenvalues of the Jacobian there. "
                    + "Which of them reaches −1 first?"
            );
    });

Exercise("20-level", answer: "satedLevel", points: 2)
    .Expects(
        Expect
            .Formula(a / 2 + Sqrt(1 + a * a / 4), a.In(0.1, 6))
            .Mistake(
                a / 2 - Sqrt(1 + a * a / 4),
                "That root of the quadratic is negative. A population needs the other one."
            )
            .Mistake(1 / (1 - a), "That is the level when the benefit is a straight line. Here it is divided by 1 + u.")
            .Mistake(
                1 + a,
                "That is the ceiling, which would need infinitely many partners. The equilibrium is below it."
            )
            .Mistake(
                Sqrt(1 + a * a / 4) - a / 2,
                "Check the sign of a in your quadratic. Help should raise the level above 1."
            )
            .Otherwise("Put v = u, set the bracket to 0, and multiply by 1 + u. That leaves a quadratic in u.")
            .WhenRight("It is finite for every a, and always below 1 + a.")
    );

Exercise("20-cost", answer: "costlyAnts", points: 2)
    .Expects(given =>
    {
        var plants = u + r1 * u * (1 - u + a1 - a1 / (1 + v));
        var ants = v + r2 * v * (1 - v + a2 - a2 / (1 + u));
        return Expect
            .Model(
                new Map { [u] = plants - r1 * u * c * v, [v] = ants },
                u.In(0, 3),
                v.In(0, 3),
                r1.In(0.1, 1),
                r2.In(0.1, 1),
                a1.In(0, 3),
                a2.In(0, 3),
                c.In(0, 1)
            )
            .Mistake(
                new Map { [u] = plants - r1 * u * c * v / (1 + v), [v] = ants },
                "Your cost saturates along with the benefit. Every ant eats, however many there are."
            )
            .Mistake(
                new Map { [u] = plants - r1 * u * c, [v] = ants },
                "Your plants pay even when there are no ants. The cost grows with v."
            )
            .Mistake(
                new Map { [u] = plants - c * v, [v] = ants },
                "You took plants away directly. The cost lowers their capacity, so it belongs inside the bracket."
            )
            .Mistake(
                new Map { [u] = plants - c * u * v, [v] = ants },
                "Nearly. The cost lowers the capacity, so it belongs inside the bracket, where r1 multiplies it too."
            )
            .Otherwise(
                "The plants' capacity is 1 plus the benefit. "
                    + "Subtract the cost of v ants from it, and leave the ants' equation as it is."
            );
    });

Exercise("20-replant", answer: "replantingPlan", points: 1)
    .Expects(
        Expect
            .Choice("c")
            .Mistake("a", "The pair once thrived here. Can a model have two stable states at the same parameters?")
            .Mistake("b", "What happens to trees without ants, however many you plant?")
            .Mistake("d", "Is it crowding that kills a sparse pair, or lack of help?")
            .Otherwise("Think of the basins of attraction, and give one of the letters a to d.")
            .WhenRight("One start above the threshold succeeds where any number of separate small ones fail.")
    );
