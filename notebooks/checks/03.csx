// The checks for chapter 03. Reading on spoils the exercises.
var R = new Variable("R");
var k = new Parameter("k", 2);
var alpha = new Parameter("alpha", 0.6);
var sigma = new Parameter("sigma", 0.8);

Exercise("03-constants", answer: "twoConstants", points: 1)
    .Vary("x1", 10, from: 6, to: 90, step: 1)
    .Expects(given =>
    {
        // Far along the sequence, only the dominant term is left.
        var (older, newer) = (5.0, given["x1"]);
        for (var n = 0; n < 80; n++)
        {
            (older, newer) = (newer, newer + 6 * older);
        }

        var dominant = older / Pow(3, 80);
        var withSignsSwapped = (given["x1"] + 15) / 5;
        return Expect
            .Numbers([dominant, 5 - dominant], within: 0.01)
            .Mistake(
                [5 - dominant, dominant],
                "The two numbers are right, but the constant of the positive root comes first."
            )
            .Mistake(
                [3, -2],
                "Those are the roots. Now find the constants that make the solution match the two starting values."
            )
            .Mistake(
                [withSignsSwapped, 5 - withSignsSwapped],
                "Check the signs of your roots, by putting each into λ² = λ + 6."
            )
            .Otherwise(
                "Find the roots. Then put n = 0 and n = 1 into the solution, which gives two "
                    + "equations for the constants."
            );
    });

Exercise("03-slow-rabbits", answer: "slowRabbits", points: 2)
    .Expects(
        Expect
            .Model(new Map { [R] = k * R.Delayed(2) + R }, R.In(1, 100), k.In(1, 5))
            .Mistake(
                new Map { [R] = R + k * R.Delayed(3) },
                "The rule gives month n + 1. A pair that is three months old then was born in which month?"
            )
            .Mistake(
                new Map { [R] = R + k * R.Delayed(1) },
                "These rabbits still breed at two months. The parents must have been alive a month earlier than that."
            )
            .Mistake(
                new Map { [R] = k * R.Delayed(2) },
                "Those are the newborn pairs. The pairs that are already alive stay too."
            )
            .Mistake(
                new Map { [R] = R.Delayed(1) + k * R.Delayed(2) },
                "None dies, so next month starts with all of this month's pairs."
            )
            .Otherwise(
                "Next month's pairs are this month's, plus k for each pair that is old enough. "
                    + "In which month were all of those already alive?"
            )
    );

Exercise("03-period", answer: "volePeriod", points: 2)
    .Vary("a", 0.7, from: 0.4, to: 1.6, step: 0.01)
    .Expects(given =>
    {
        var a = given["a"];
        var angle = Math.Atan2(Sqrt(4 * 0.81 - a * a), a);
        return Expect
            .Number(2 * Math.PI / angle, within: 0.005)
            .Mistake(angle, "That is the angle turned in one year. How many years make a full turn?")
            .Mistake(Math.PI / angle, "That is the time from a peak to a trough. A full turn is 2π.")
            .Mistake(
                2 * Math.PI / Math.Acos(a / 2),
                "The cosine of the angle is the real part divided by the modulus, and this modulus is not 1."
            )
            .Mistake(2 * Math.PI / Math.Acos(a / 1.62), "0.81 is the square of the modulus.")
            .Otherwise("Write the roots as u ± vi. Find their modulus, then their angle in radians, then the period.");
    });

Exercise("03-threshold", answer: "fewestSeeds", points: 1)
    .Vary("sigma", 0.2, from: 0.1, to: 0.6, step: 0.005)
    .Expects(given =>
    {
        var (s, seeds) = (given["sigma"], 0.0);
        double DominantRoot(double g) => (0.4 * s * g + Sqrt(Pow(0.4 * s * g, 2) + 4 * 0.7 * s * s * 0.6 * g)) / 2;
        for (var step = 32.0; step > 1e-9; step /= 2)
        {
            seeds += DominantRoot(seeds + step) <= 1 ? step : 0;
        }

        return Expect
            .Number(seeds, within: 0.005)
            .Mistake(
                1 / (0.4 * s),
                "You counted only the seeds that germinate after one winter. Those that wait help too."
            )
            .Mistake(
                1 / (0.4 * s + 0.7 * s * s),
                "Only the seeds that did not germinate in the first spring can germinate in the second."
            )
            .Mistake(1 / (0.4 * s + 0.7 * s * 0.6), "A seed that waits must survive two winters.")
            .Mistake(1 / seeds, "That is the chance that one seed becomes a plant. How many seeds make one plant?")
            .Otherwise(
                "At the threshold the dominant root is 1. Put λ = 1 into the characteristic equation, and solve for γ."
            );
    });

Exercise("03-mower", answer: "afterMowing", points: 1)
    .Expects(
        Expect
            .Choice("b")
            .Mistake(
                "a",
                "The sign of a root makes the zigzag, but its size decides whether that grows. "
                    + "Work out a few powers of −0.6."
            )
            .Mistake(
                "c",
                "The solution adds the powers of the roots, not the roots. Which power is larger after ten years?"
            )
            .Mistake(
                "d",
                "That would be so if all seeds waited exactly two winters. "
                    + "Here some germinate after one, and fill the gap."
            )
            .Otherwise(
                "Write the solution with its two terms, and ask what happens to each. Give one of the letters a to d."
            )
            .WhenRight("The mower changed the constants, but not the roots.")
    );

Exercise("03-patient", answer: "patientThreshold", points: 2)
    .Expects(
        Expect
            .Formula(1 + (1 - sigma) / (sigma * alpha), alpha.In(0.1, 0.9), sigma.In(0.1, 0.9))
            .Mistake(
                alpha * sigma / (1 - sigma * (1 - alpha)),
                "That is the chance that a seed ever becomes a plant. How many seeds make one plant?"
            )
            .Mistake(
                1 / (alpha * sigma + alpha * sigma * sigma * (1 - alpha)),
                "You stopped after two winters. Go on for ever: the chances form a geometric sum."
            )
            .Mistake(
                (1 - sigma) / (alpha * sigma),
                "To be there a year later, a seed must both survive the winter and not have germinated."
            )
            .Mistake(
                (1 - sigma * (1 - alpha)) / alpha,
                "A seed must survive one winter before its first chance to germinate."
            )
            .Otherwise(
                "Write the chances of germinating in the first, second and third spring. "
                    + "Each is the one before times the same factor. Add them all."
            )
    );
