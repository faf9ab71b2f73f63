// The checks for chapter 10. Reading on spoils the exercises.
var x = new Variable("x");
var r = new Parameter("r", 3.9);
var a = new Parameter("a", 0.3);
var c = new Parameter("c", 0.9);

Exercise("10-order", answer: "forcedPeriods", points: 1)
    .Expects(
        Expect
            .Numbers([8, 12, 18], within: 0, anyOrder: true)
            .Mistake(
                [3, 6, 7, 11],
                "Those come before 10 in Sharkovskii's order. A period forces the ones that come after it."
            )
            .MistakeWhen<double[]>(
                periods => periods.Contains(11),
                "11 is larger than 10, but this is not the usual order. Where do the odd numbers stand?"
            )
            .MistakeWhen<double[]>(
                periods => periods.Contains(6),
                "6 and 10 are both twice an odd number. Which of them comes first in that group?"
            )
            .Mistake([12, 18], "Those two are right, but one is missing. Where do the powers of 2 stand?")
            .Otherwise(
                "Write each period as a power of 2 times an odd number, find its group, and keep "
                    + "those that come after 10."
            )
    );

Exercise("10-tent", answer: "tentExponent", points: 2)
    .Expects(
        Expect
            .Formula(-Log(Pow(a, a) * Pow(1 - a, 1 - a)), a.In(0.05, 0.95))
            .Mistake(
                -Log(a * (1 - a)) / 2,
                "You gave the two sides equal weight. The orbit spends the share a of its steps on the left."
            )
            .Mistake(
                a * Log(a) + (1 - a) * Log(1 - a),
                "Check the sign. Both sides are steeper than the diagonal, so errors grow. "
                    + "The slope on the left is 1/a."
            )
            .Mistake(
                Log(a / a + 1),
                "That is the logarithm of the average size of the slope. "
                    + "Take the logarithms first, and then the average."
            )
            .Otherwise(
                "Find the size of the slope on each side. "
                    + "Weight the logarithm of each by the share of steps spent there."
            )
            .WhenRight("It is positive for every a, so this map has no windows.")
    );

Exercise("10-horizon", answer: "censusImprovement", points: 1)
    .Vary("lambda", 0.4, from: 0.3, to: 0.69, step: 0.005)
    .Expects(given =>
    {
        var error = new Map { [x] = Exp(given["lambda"]) * x }.Simulate([1], steps: 12)[x];
        return Expect
            .Number(error[12] / error[4], within: 0.1)
            .Mistake(
                3,
                "That would be right if errors grew in proportion to time. They grow by a factor in each generation."
            )
            .Mistake(
                error[12],
                "That is the growth over all 12 generations. Today's census already pays for the first 4."
            )
            .Mistake(8 * given["lambda"], "That is the logarithm of the factor. One step remains.")
            .Otherwise("The new error after 12 generations must equal the old error after 4. Write both, and divide.");
    });

Exercise("10-rare", answer: "shareOfRareGenerations", points: 2)
    .Vary("level", 0.1, from: 0.02, to: 0.4, step: 0.005)
    .Expects(given =>
    {
        // With x = u² the density has no pole, so the midpoint rule is accurate.
        var width = Sqrt(given["level"]) / 1000;
        var share = Enumerable.Range(0, 1000).Sum(i => 2 * width / (Math.PI * Sqrt(1 - Pow((i + 0.5) * width, 2))));
        return Expect
            .Number(share, within: 0.001)
            .Mistake(
                given["level"],
                "That would be right if all values were equally common. The density is highest near 0 and 1."
            )
            .Mistake(
                share / 2,
                "A factor is missing. Differentiate x = sin²θ again, and test your formula at the level "
                    + "1, where it must give 1."
            )
            .Mistake(
                1 / (Math.PI * Sqrt(given["level"] * (1 - given["level"]))),
                "That is the height of the density. A share of the time is an area under it."
            )
            .Mistake(
                2 / Math.PI * Math.Asin(given["level"]),
                "Check the upper limit. It is the angle whose sine, squared, equals the level."
            )
            .Otherwise("Integrate from 0 to the level. After the substitution, what you integrate is a constant.");
    });

Exercise("10-advice", answer: "managerAdvice", points: 1)
    .Expects(
        Expect
            .Choice("b")
            .Mistake(
                "a",
                "A faster computer starts from the same census. What happens to its error in a hundred steps?"
            )
            .Mistake(
                "c",
                "Think of the return plot. In chaos, this year's number fixes next year's, and one step "
                    + "enlarges an error only a little."
            )
            .Mistake(
                "d",
                "The horizon depends on the logarithm of the error. Halving the error adds a fixed number of years."
            )
            .Otherwise(
                "Ask what happens to a small error after one step, and after many. Give one of the letters a to d."
            )
            .WhenRight("Chaos takes away the long forecast, but leaves the short forecast and the statistics.")
    );

Exercise("10-ceiling", answer: "cappedPopulation", points: 2)
    .Expects(
        Expect
            .Model(
                new Map { [x] = r * x * (1 - x) - Max(r * x * (1 - x) - c, 0) },
                x.In(0, 1),
                r.In(3, 4),
                c.In(0.3, 1)
            )
            .Mistake(
                new Map { [x] = Max(r * x * (1 - x), c) },
                "That is a floor: it never lets the population fall below c. A ceiling keeps the smaller value."
            )
            .Mistake(
                new Map { [x] = r * Min(x, c) * (1 - Min(x, c)) },
                "Here the excess is removed before breeding. Let the population breed first."
            )
            .Mistake(
                new Map { [x] = r * x * (1 - x) - c },
                "That removes the amount c every time. The manager removes only what is above c."
            )
            .Otherwise("The next value is either the number after breeding or the ceiling. Which of the two?")
    );
