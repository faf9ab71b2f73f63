// The checks for chapter 17. Reading on spoils the exercises.
var x = new Variable("x");
var y = new Variable("y");
var a = new Parameter("a", 1.1);
var c = new Parameter("c", 0.4);
var d = new Parameter("d", 0.1);
var K = new Parameter("K", 20);
var w = new Parameter("w", 1);
var D = new Parameter("D", 1);
var e = new Parameter("e", 0.6);

Exercise("17-signs", answer: "interactionNames", points: 1)
    .Expects(
        Expect
            .Choices(["commensalism", "competition", "predation"])
            .Among("predation", "competition", "mutualism", "commensalism", "amensalism")
            .Synonyms("predation", "parasitism", "predator-prey")
            .Synonyms("competition", "competitive")
            .Synonyms("mutualism", "mutualistic")
            .Synonyms("commensalism", "commensal")
            .Synonyms("amensalism", "amensal")
            .Mistake(
                ["mutualism", "competition", "predation"],
                "In the first pair y helps x. But does x appear in the per-capita rate of y?"
            )
            .Mistake(
                ["predation", "competition", "predation"],
                "In the first pair, the term −y is crowding within one species. Look only at the effect of the other."
            )
            .Mistake(
                ["commensalism", "predation", "predation"],
                "In the second pair the term 3/(1 + y) is positive, but it is its slope that counts. "
                    + "Does it rise or fall with y?"
            )
            .Otherwise(
                "Take the bracket in each equation, and ask whether it rises, falls or stays the same as the "
                    + "other species increases."
            )
    );

Exercise("17-poison", answer: "poisonedMeans", points: 1)
    .Vary("H", 0.3, from: 0.1, to: 0.9, step: 0.01)
    .Expects(given =>
    {
        var poisoned = new Flow { [x] = 1.1 * x - 0.4 * x * y - given["H"] * x, [y] = -0.4 * y + 0.1 * x * y };
        var turn = poisoned.LimitCycle([6, 2]).Turn;
        var (prey, predators) = (turn.Average(x), turn.Average(y));
        return Expect
            .Numbers([prey, predators], within: 0.005)
            .Mistake(
                [prey + 10 * given["H"], predators],
                "That is for a poison that kills both. Here the predator's equation does not change."
            )
            .Mistake(
                [predators, prey],
                "Those are the other way round. Each species' equation fixes the mean of the other species."
            )
            .MistakeWhen<double[]>(
                means => means.Length == 2 && Abs(means[1] - 2.75) < 0.005,
                "The poison changes the prey's equation. Whose mean does that equation fix?"
            )
            .Otherwise(
                "Subtract H·x in the prey's equation. The means are at the positive equilibrium of the new model."
            )
            .WhenRight("The poison never touches a predator, and yet only the predators lose.");
    });

Exercise("17-spiral", answer: "spiralCapacity", points: 2)
    .Expects(
        Expect
            .Formula(a / (2 * d * (Sqrt(1 + a / c) - 1)), a.In(0.5, 2), c.In(0.1, 1), d.In(0.05, 0.5))
            .Mistake(
                c / d,
                "That is where the predators can first persist. "
                    + "The spiral begins later, where the trace squared is 4 times the determinant."
            )
            .Mistake(c / (2 * d) * (1 - Sqrt(1 + a / c)), "That root of the quadratic is negative. Take the other one.")
            .Mistake(
                Sqrt(a * c) / (2 * d),
                "You used the determinant ac of the classic model. Now y* is smaller, by the factor 1 − x*/K."
            )
            .Otherwise(
                "Write the trace and determinant with a, c, d and K only. "
                    + "Then tr² = 4·det, multiplied by K², is a quadratic equation for K."
            )
    );

Exercise("17-feeding", answer: "fedHaresOutcome", points: 1)
    .Expects(
        Expect
            .Choice("d")
            .Mistake(
                "a",
                "At first the hares do increase. But with more hares than before, can the lynx ever stop increasing?"
            )
            .Mistake(
                "b",
                "At an equilibrium the lynx's per-capita rate must be 0. "
                    + "At how many different hare densities is that so?"
            )
            .Mistake(
                "c",
                "Stability brings the numbers back after a passing disturbance. "
                    + "A lasting change in K can move the equilibrium itself."
            )
            .Otherwise("Ask which nullcline moves when K doubles, and give one of the letters a to d.")
    );

Exercise("17-hopf", answer: "slowestStablePredator", points: 2)
    .Vary("K", 12, from: 6, to: 20, step: 0.2)
    .Expects(given =>
    {
        var capacity = given["K"];
        var model = new Flow { [x] = x * (1 - x / capacity) - x * y / (1 + x), [y] = y * (1 - y / x) };
        var rest = model.Solve([3, 3], until: 300).Final;
        var border = model.Jacobian(rest)[0, 0];
        return Expect
            .Number(border, within: 0.0005)
            .Mistake(
                (capacity - 1) / 2,
                "That is the vertex of the parabola, a prey density. The question asks for a rate."
            )
            .Mistake(
                border * (1 + rest[0]) / rest[0],
                "That is the slope h′ of the nullcline. In the trace it is multiplied by the response φ."
            )
            .Mistake(rest[0], "That is the equilibrium. Now find the s that makes the trace 0 there.")
            .Otherwise(
                "The equilibrium moves with K, so first solve (1 − x/K)(1 + x) = x. "
                    + "Then find the s that makes the trace 0."
            );
    });

Exercise("17-meals", answer: "mealsIntoPredators", points: 2)
    .Expects(given =>
    {
        var (growth, meals) = (a * x - a * x * x / K, w * y / (D / x + 1));
        return Expect
            .Model(
                new Flow { [x] = growth - meals, [y] = e * meals - c * y },
                x.In(0.1, 10),
                y.In(0.1, 5),
                a.In(0.5, 2),
                K.In(2, 20),
                w.In(0.5, 2),
                D.In(0.5, 2),
                e.In(0.1, 0.9),
                c.In(0.1, 1)
            )
            .Mistake(
                new Flow { [x] = growth - meals, [y] = e * x * y - c * y },
                "Your predators breed from meals that they never ate. Use the same response in both equations."
            )
            .Mistake(
                new Flow { [x] = growth - meals / y, [y] = e * meals / y - c * y },
                "The response is what one predator eats. How much do all y of them eat?"
            )
            .Mistake(
                new Flow { [x] = growth - meals, [y] = meals - c * y },
                "Here every prey eaten becomes a whole predator. Where does e belong?"
            )
            .Otherwise(
                "Write the total of prey eaten per year. "
                    + "Take it from the prey's growth, and give e times it to the predators, less their deaths."
            );
    });
