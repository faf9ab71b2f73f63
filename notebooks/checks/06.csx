// The checks for chapter 06. Reading on spoils the exercises.
var lambda = new Parameter("lambda", 1.1);
var S = new Parameter("S", 0.2);

Exercise("06-beetle", answer: "nudgedGrowthRate", points: 1)
    .Vary("delta", 0.05, from: 0.03, to: 0.12, step: 0.001)
    .Expects(given =>
    {
        var delta = given["delta"];
        var beetle = new ProjectionMatrix(
            new double[,]
            {
                { 0, 4, 3 },
                { 0.5, 0, 0 },
                { 0, 0.25, 0 },
            }
        );
        var slope = (beetle.With(1, 0, 0.5001).GrowthRate - beetle.With(1, 0, 0.4999).GrowthRate) / 0.0002;
        return Expect
            .Number(1.5 + slope * delta, within: 0.0002)
            .Mistake(slope * delta, "That is the change in λ. Add it to the old λ.")
            .Mistake(
                1.5 + 0.24 / 1.52 * delta,
                "You swapped the two stages. Take the share of the stage that the move starts from, and the value "
                    + "of the stage where it ends."
            )
            .Mistake(1.5 + 2.16 * delta, "You left out the denominator. Divide by the total value ⟨v, w⟩.")
            .Mistake(
                beetle.With(1, 0, 0.5 + delta).GrowthRate,
                "That is the exact new λ. The question asks for the estimate from the tangent; compare the two."
            )
            .Otherwise("The move is to class 2 from class 1. Find its sensitivity from v and w, and multiply by δ.");
    });

Exercise("06-teasel", answer: "mownTeaselGrowth", points: 1)
    .Vary("percentage", 10, from: 7, to: 22, step: 0.2)
    .Expects(given =>
    {
        var (teasel, cut) = (Datasets.Matrix("teasel"), given["percentage"] / 100);
        double Growth(double factor) =>
            Enumerable
                .Range(0, 6)
                .Aggregate(teasel, (matrix, row) => matrix.With(row, 5, factor * teasel[row, 5]))
                .GrowthRate;
        var (now, slope) = (Growth(1), (Growth(1.0001) - Growth(0.9999)) / 0.0002);
        return Expect
            .Number(now - slope * cut, within: 0.0005)
            .Mistake(
                now * (1 - teasel.Elasticities[0, 5] * cut),
                "You used the top row alone. Teasel's offspring enter four stages, and all four entries fall."
            )
            .Mistake(
                now - slope / now * cut,
                "An elasticity gives the relative change in λ. Multiply it by λ to get the change itself."
            )
            .Mistake(now + slope * cut, "The entries fall, so λ falls too.")
            .Mistake(
                Growth(1 - cut),
                "That is the exact new λ. The question asks for the estimate that the elasticities give; "
                    + "compare the two."
            )
            .Otherwise(
                "Add the elasticities of the last column. "
                    + "That sum, times the percentage cut, is the percentage by which λ falls."
            )
            .WhenRight("A cut of this size comes nowhere near stopping the weed.");
    });

Exercise("06-adults", answer: "adultSurvivalElasticity", points: 2)
    // From the eigenvectors w = (F, λ) and v = (P, λ), with PF = λ² − Sλ.
    .Expects(
        Expect
            .Formula(
                S / lambda * (lambda * lambda) / (lambda * lambda - S * lambda + lambda * lambda),
                lambda.In(1, 2),
                S.In(0.05, 0.95)
            )
            .Mistake(lambda / (2 * lambda - S), "That is the sensitivity. One more step turns it into an elasticity.")
            .Mistake(
                S / (2 * lambda),
                "The term Sλ is a product of two things that both change with S. Use the product rule."
            )
            .Mistake(S / (2 * lambda + S), "Check the sign of the term that comes from −Sλ.")
            .Otherwise(
                "The derivative of λ² is 2λ times the sensitivity, and PF does not depend on S. "
                    + "Solve for the sensitivity, then multiply by S/λ."
            )
            .WhenRight("In a steady population it rises from 0 towards 1 as the adults live longer.")
    );

Exercise("06-advice", answer: "orcaAdvice", points: 1)
    .Expects(
        Expect
            .Choice("b")
            .Mistake("a", "A probability cannot pass 1. By what percentage can this survival still rise?")
            .Mistake(
                "c",
                "Estimate it: births can change by tens of per cent. "
                    + "Compare that effect with the most that better survival could give."
            )
            .Mistake(
                "d",
                "An elasticity says what a change of 1 % would do. "
                    + "Does it say what that change costs, or whether it is possible?"
            )
            .Otherwise(
                "For each rate, multiply the elasticity by the largest change that is possible. "
                    + "Give one of the letters a to d."
            )
            .WhenRight("A large elasticity can be a warning rather than an opportunity.")
    );

Exercise("06-net", answer: "saferNetMatrix", points: 3)
    .Vary("c", 0.25, from: 0.1, to: 0.5, step: 0.005)
    .Expects(given =>
    {
        var (turtle, c) = (Datasets.Matrix("loggerhead"), given["c"]);
        double Spared(double p) => p + c * (1 - p);
        ProjectionMatrix Rebuilt(ProjectionMatrix matrix, int stage, double p, int years)
        {
            var stays = p * (1 - Pow(p, years - 1)) / (1 - Pow(p, years));
            return matrix.With(stage, stage, stays).With(stage + 1, stage, p - stays);
        }

        var juveniles = Rebuilt(turtle, 2, Spared(0.6758), 8);
        return Expect
            .Matrix(Rebuilt(juveniles, 3, Spared(0.7425), 6).ToArray(), within: 0.0002)
            .Mistake(
                juveniles.ToArray(),
                "Only the large juveniles have changed. Change the subadults' column too, in the same matrix."
            )
            .Mistake(
                Rebuilt(turtle, 3, Spared(0.7425), 6).ToArray(),
                "Only the subadults have changed. Change the large juveniles' column too, in the same matrix."
            )
            .Mistake(
                Rebuilt(Rebuilt(turtle, 2, 0.6758 * (1 + c), 8), 3, 0.7425 * (1 + c), 6).ToArray(),
                "You raised the survival by the share c. The net lowers the deaths, 1 − p, by that share."
            )
            .MistakeWhen<double[,]>(
                entries =>
                    entries.GetLength(0) == 7
                    && entries.GetLength(1) == 7
                    && Abs(entries[3, 2] - turtle[3, 2]) < 0.0002,
                "The share of large juveniles that move on has not changed. "
                    + "With better survival, more of them reach the end of the stage."
            )
            .Otherwise(
                "Find each new survival first, then its G. Four entries change: two in column 2 and two in column 3."
            );
    });
