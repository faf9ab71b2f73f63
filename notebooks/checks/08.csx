// The checks for chapter 08. Reading on spoils the exercises.
var x = new Variable("x");
var r = new Parameter("r", 2.5);
var h = new Parameter("h", 0.1);

Exercise("08-level", answer: "settledNumber", points: 1)
    .Vary("r", 2.5, from: 1.3, to: 2.9, step: 0.01)
    .Expects(given =>
    {
        var level = new Map { [x] = given["r"] * x * (1 - x / 1000) }.Simulate([100], steps: 2000)[x][^1];
        return Expect
            .Number(level, within: 0.5)
            .Mistake(
                0,
                "0 is a fixed point, but it is the empty tube. Look for the other one, where the growth factor is 1."
            )
            .Mistake(
                1000,
                "At N = M the growth factor is 0, so the whole culture dies. At a fixed point the factor is 1."
            )
            .MistakeWhen<double>(
                share => Abs(share - level / 1000) < 0.01,
                "That is the share x = N/M. Turn it back into animals."
            )
            .Otherwise("Set the growth factor r(1 − N/M) equal to 1, and solve for N.");
    });

Exercise("08-recovery", answer: "disturbanceLater", points: 1)
    .Vary("r", 2.8, from: 2.4, to: 2.99, step: 0.005)
    .Expects(given =>
    {
        var (rate, level) = (given["r"], 1 - 1 / given["r"]);
        var slope = (rate * x * (1 - x)).Derivative(x).Evaluate(x, level);
        var exact = new Map { [x] = rate * x * (1 - x) }.Simulate([level + 0.01], steps: 3)[x][3] - level;
        return Expect
            .Number(0.01 * slope * slope * slope, within: 0.00001)
            .Mistake(
                -0.01 * slope * slope * slope,
                "The size is right. But the multiplier is negative, so the population changes sides at each step. "
                    + "Which side is it on after three?"
            )
            .Mistake(0.01 * Pow(rate, 3), "r is the multiplier at 0. This population is near the other fixed point.")
            .Mistake(0.01 * slope, "That is the disturbance after one step. It is multiplied again at each step.")
            .Mistake(
                exact,
                "That is the exact value from the map itself. "
                    + "The question asks for the estimate that the multiplier gives; compare the two."
            )
            .Otherwise("Find the multiplier at the positive fixed point, and apply it to 0.01 three times.");
    });

Exercise("08-gentle", answer: "gentleMultiplier", points: 2)
    .Expects(
        Expect
            .Formula((r * x / (1 + x * x)).Derivative(x).Substitute(x, Sqrt(r - 1)), r.In(1.1, 10))
            .Mistake(Sqrt(r - 1), "That is the fixed point. Now find the slope of the map there.")
            .Mistake(r, "That is the multiplier at 0. The positive fixed point has 1 + x² = r.")
            .Mistake(
                2 - r,
                "That is the multiplier of the logistic map. This map has a derivative of its own: "
                    + "use the quotient rule."
            )
            .Otherwise(
                "At the fixed point 1 + x² = r. Differentiate with the quotient rule, then replace each x² by r − 1."
            )
            .WhenRight("It stays between −1 and 1 for every r > 1, so this population always recovers.")
    );

Exercise("08-borderline", answer: "borderlineVerdicts", points: 2)
    .Expects(
        Expect
            .Choices(["semi-stable", "stable", "unstable"])
            .Among("stable", "unstable", "semi-stable", "neutral")
            .Synonyms("stable", "asymptotically stable", "attracting")
            .Synonyms("unstable", "repelling")
            .Synonyms("semi-stable", "half-stable")
            .Synonyms("neutral", "neutrally stable")
            .MistakeWhen<string[]>(
                words => words.Any(word => word.ToLowerInvariant().Contains("neutral")),
                "A multiplier of 1 or −1 does not mean neutral. It means that you must look at f″ and f‴."
            )
            .Mistake(
                ["unstable", "stable", "unstable"],
                "The first point is indeed not stable, but there is a more exact word. "
                    + "What happens to a start just left of 0?"
            )
            .Mistake(
                ["semi-stable", "unstable", "stable"],
                "The rule about the sign of f‴ alone is for f′ = 1. Maps 2 and 3 have f′ = −1: work out −2f‴ − 3(f″)²."
            )
            .Mistake(
                ["semi-stable", "stable", "semi-stable"],
                "When f′ = −1 the orbit visits both sides, so the point cannot attract from one side only. "
                    + "Work out −2f‴ − 3(f″)²."
            )
            .Mistake(
                ["semi-stable", "stable", "stable"],
                "Check the derivatives of map 3 at 0. The third derivative of −2x³ is −12."
            )
            .Otherwise("For each map, find f′, f″ and f‴ at 0. Then choose the test for f′ = 1 or for f′ = −1.")
    );

Exercise("08-sampling", answer: "sampledCulture", points: 2)
    .Expects(
        Expect
            .Model(new Map { [x] = r * (x - x * x) - h * r * (x - x * x) }, x.In(0, 1), r.In(1, 4), h.In(0, 1))
            .Mistake(
                new Map { [x] = r * x * (1 - x) - h * x },
                "You took a share of yesterday's animals. "
                    + "The sample is taken after breeding, from all r·x·(1 − x) of them."
            )
            .Mistake(
                new Map { [x] = r * x * (1 - x) - h },
                "You took out a fixed amount. h is a share of however many there are."
            )
            .Mistake(new Map { [x] = h * r * x * (1 - x) }, "That is the sample. The map needs the animals that stay.")
            .Mistake(
                new Map { [x] = r * (1 - h) * x * (1 - (1 - h) * x) },
                "Here the sample is taken before breeding. Let the culture breed first."
            )
            .Otherwise("Write the number after breeding, then multiply it by the share that stays.")
    );

Exercise("08-beetles", answer: "beetleReading", points: 1)
    .Expects(
        Expect
            .Choice("c")
            .Mistake("a", "Write down the distances from 200: they are 20, −16, 13, −10, 8. Do they grow?")
            .Mistake("b", "Then 220 parents would leave a little more than 200 offspring. They left 184.")
            .Mistake("d", "No outside cause is needed. What does a negative multiplier do to a disturbance?")
            .Otherwise("Estimate the multiplier from the distances to 200, and give one of the letters a to d.")
            .WhenRight("The multiplier is about −0.8. Ecologists call this overcompensation.")
    );
