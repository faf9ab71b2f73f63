// The checks for chapter 01. Reading on spoils the exercises.
var x = new Variable("x");
var k = new Variable("k");
var alpha = new Parameter("alpha", 0.6);
var beta = new Parameter("beta", 10);
var f = new Parameter("f", 20);
var r = new Parameter("r", 0.5);
var mu = new Parameter("mu", 0.8);
var E = new Parameter("E", 50);

Exercise("01-halving", answer: "yearsToHalve", points: 1)
    .Vary("percentage", 4, from: 2, to: 9, step: 0.05)
    .Expects(given =>
    {
        var lost = given["percentage"] / 100;
        var years = 0.0;
        for (var step = 64.0; step > 1e-9; step /= 2)
        {
            years += Pow(1 - lost, years + step) >= 0.5 ? step : 0;
        }

        return Expect
            .Number(years, within: 0.01)
            .Mistake(
                0.5 / lost,
                "That would be right if the same number of birds were lost each year. "
                    + "The loss is a share of those that are left."
            )
            .Mistake(
                -years,
                "A time cannot be negative. You solved for doubling; here the factor must multiply up to one half."
            )
            .Mistake(Log(0.5) / Log(lost), "The growth factor is the share that remains, not the share that is lost.")
            .Mistake(
                Log(2) / Log(1 + lost),
                "That is the doubling time of a population that gains this percentage. This one has a factor below 1."
            )
            .Otherwise(
                "Turn the percentage into a growth factor α, and solve α to the power T = 1/2 with logarithms. "
                    + "In code, write 0.5, since 1 / 2 is 0."
            );
    });

Exercise("01-forest", answer: "treesAfterKYears", points: 2)
    .Expects(
        Expect
            .Formula(
                beta * (Pow(alpha, k + 1) - 1) / (alpha - 1) - beta,
                alpha.In(0.2, 0.95),
                beta.In(1, 20),
                k.In(1, 10)
            )
            .Mistake(
                alpha * beta * (1 - Pow(alpha, k - 1)) / (1 - alpha),
                "Test your formula at k = 1: it gives no trees. "
                    + "A geometric sum of k terms has the exponent k in its formula."
            )
            .Mistake(
                beta * (1 - Pow(alpha, k)) / (1 - alpha),
                "That is the forest that is planted last. "
                    + "Here even the newest trees must survive a year before they are counted."
            )
            .Mistake(
                alpha * beta / (1 - alpha),
                "That is the equilibrium, which the forest only approaches. The formula must depend on k."
            )
            .Mistake(
                beta * (1 - Pow(alpha, k + 1)) / (1 - alpha),
                "Test your formula at k = 0: the land should be bare. Your sum has one term too many."
            )
            .Otherwise(
                "Write out the first three years, and take the common factor out of the sum. "
                    + "Test your formula at k = 1."
            )
    );

Exercise("01-three-counts", answer: "factorAndLevel", points: 2)
    .Vary("x2", 70, from: 45, to: 95, step: 0.5)
    .Expects(given =>
    {
        // Aitken's formula gives the limit of a geometric approach from any three terms.
        var third = given["x2"];
        var level = (40 * third - 100 * 100) / (40 - 2 * 100 + third);
        var factor = (100 - level) / (40 - level);
        return Expect
            .Numbers([factor, level], within: 0.01)
            .Mistake(
                [factor, level * (1 - factor)],
                "Your α is right, but the second number is β. "
                    + "The equilibrium is the value that the rule leaves unchanged."
            )
            .MistakeWhen<double[]>(
                pair => pair.Length == 2 && (Abs(pair[0] - 2.5) < 0.01 || Abs(pair[0] - third / 100) < 0.01),
                "The ratio of two counts is α only when β = 0. "
                    + "Write the rule for both steps, and subtract one equation from the other."
            )
            .MistakeWhen<double[]>(
                pair => pair.Length == 2 && Abs(pair[0] + factor) < 0.01,
                "The counts go up and then down. What does that say about the sign of α?"
            )
            .Otherwise(
                "The two steps give two equations for α and β. "
                    + "Solve them, keeping four decimals, and then find the equilibrium."
            );
    });

Exercise("01-warblers", answer: "warblerFate", points: 1)
    .Expects(
        Expect
            .Choice("d")
            .Mistake(
                "a",
                "The number was steady with 10 newcomers a year. Put x = 50 and m = 10 into the model: what must R be?"
            )
            .Mistake("b", "That is next year's count. But if 50 birds leave only 40, how many will 40 leave?")
            .Mistake(
                "c",
                "In this model the loss is a share of the birds that are there. Is it still 10 when few are left?"
            )
            .Otherwise("Find R from the equilibrium, then set m to 0. Give one of the letters a to d.")
            .WhenRight(
                "Ecologists call such a place a sink. "
                    + "A steady count does not show that a population can keep itself going."
            )
    );

Exercise("01-ladybirds", answer: "aphidsWithLadybirds", points: 2)
    .Expects(
        Expect
            .Model(
                new Map { [x] = (f - f * mu) * r * x - (f - f * mu) * r * E },
                x.In(100, 500),
                f.In(5, 40),
                r.In(0.2, 0.9),
                mu.In(0.1, 0.9),
                E.In(0, 100)
            )
            .Mistake(
                new Map { [x] = f * r * (1 - mu) * x - E },
                "Here the ladybirds eat after breeding. A mother that is eaten first leaves no young."
            )
            .Mistake(new Map { [x] = f * r * (1 - mu) * x * (1 - E) }, "E is a number of aphids, not a share of them.")
            .Mistake(
                new Map { [x] = f * r * mu * (x - E) },
                "mu is the share of the young that die. The next generation is made of those that live."
            )
            .Otherwise(
                "First write how many mothers are left to breed. Then multiply all of them by the growth factor."
            )
    );
