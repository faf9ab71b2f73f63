// The checks for chapter 04. Reading on spoils the exercises.
var s = new Parameter("s", 0.3);
var q = new Parameter("q", 0.5);

Exercise("04-eigenvalues", answer: "bothEigenvalues", points: 1)
    .Vary("f", 2, from: 0.5, to: 5, step: 0.05)
    .Expects(given =>
    {
        var found = new LinearSystem(
            new double[,]
            {
                { 0.2, given["f"] },
                { 0.3, 0.5 },
            }
        ).Eigenvalues;
        var (larger, smaller) = (found[0].Real, found[1].Real);
        return Expect
            .Numbers([larger, smaller], within: 0.001, anyOrder: true)
            .Mistake(
                [-larger, -smaller],
                "Check the signs: the eigenvalues must add up to the trace. The polynomial has minus the trace in it."
            )
            .Mistake(
                [0.2, 0.5],
                "Those are the diagonal entries. "
                    + "They would be the eigenvalues only if one of the other two entries were 0."
            )
            .Mistake(
                [0.7, larger * smaller],
                "Those are the trace and the determinant. "
                    + "Now put them into the characteristic polynomial, and find its roots."
            )
            .Mistake(
                [2 * larger, 2 * smaller],
                "The quadratic formula divides by 2. The eigenvalues must add up to the trace."
            )
            .Otherwise("The determinant is ad − bc, and here it is negative. Solve λ² − tr·λ + det = 0.");
    });

Exercise("04-pest", answer: "pestLimit", points: 2)
    .Expects(
        Expect
            .Formula(1 / (s + s * q / (1 - q)), s.In(0.1, 0.9), q.In(0.1, 0.9))
            .Mistake((1 + q) / s, "That is where P(−1) = 0. Another side of the triangle is reached at a smaller f.")
            .Mistake(1 / s, "That would be right if adults bred only once. The trace has a part to play too.")
            .Mistake(
                (q - 1) / s,
                "That is negative. Check the sign of the determinant, ad − bc, and take care when "
                    + "you divide an inequality."
            )
            .Otherwise(
                "Write the trace and the determinant in symbols. One of the two inequalities always holds; "
                    + "solve the other for f."
            )
    );

Exercise("04-memory", answer: "memoryMatrix", points: 1)
    .Expects(
        Expect
            .Matrix(
                new double[,]
                {
                    { 0.5, 0, 2 },
                    { 1, 0, 0 },
                    { 0, 1, 0 },
                },
                within: 1e-9
            )
            .Mistake(
                new double[,]
                {
                    { 0.5, 1, 0 },
                    { 0, 0, 1 },
                    { 2, 0, 0 },
                },
                "Rows and columns are exchanged. Each row is the equation for one entry of the next vector."
            )
            .Mistake(
                new double[,]
                {
                    { 0.5, 2, 0 },
                    { 1, 0, 0 },
                    { 0, 1, 0 },
                },
                "The 2 multiplies the value of two steps ago. Which entry of the vector is that?"
            )
            .Mistake(
                new double[,]
                {
                    { 0.5, 0, 2 },
                    { 0, 1, 0 },
                    { 0, 0, 1 },
                },
                "With ones on the diagonal, the remembered values never change. Each must move down one place."
            )
            .Otherwise(
                "The next vector holds x[n+1], x[n] and x[n−1]. "
                    + "Write each of these from the entries of the present vector: that gives the three rows."
            )
    );

Exercise("04-jury", answer: "juryLastEntry", points: 2)
    .Vary("c", 0.7, from: 0.3, to: 0.9, step: 0.005)
    .Expects(given =>
    {
        var c = given["c"];
        var entry = new CharacteristicPolynomial([1, -1, 0, c]).Jury.Rows[1][2];
        return Expect
            .Number(entry, within: 0.001)
            .Mistake(c, "Row 2 is not finished until you have divided it by its first entry.")
            .Mistake(-entry, "Check the sign: you are subtracting a negative number.")
            .Mistake(-1 / (1 + c), "Row 1 needs four entries. The coefficient of λ is 0, and it must keep its place.")
            .Otherwise(
                "Row 1 is 1, −1, 0, c. Subtract c times the reversed row, drop the final 0, and "
                    + "divide by the first entry."
            )
            .WhenRight(
                entry < 1
                    ? "It is below 1, and the other conditions hold, so your population is stable."
                    : "It is above 1, so your population is unstable, although all the other conditions hold."
            );
    });

Exercise("04-buried", answer: "buriedSeedMatrix", points: 2)
    .Expects(_ =>
    {
        double[,] Bank(double top, double first, double second, double third) =>
            new double[,]
            {
                { top, top, top, top },
                { first, 0, 0, 0 },
                { 0, second, 0, 0 },
                { 0, 0, third, 0 },
            };
        return Expect
            .Matrix(Bank(0.2 * 4, 600 / 1000.0, 300 / 600.0, 60 / 300.0), within: 0.001)
            .Mistake(
                Bank(0.8, 0.6, 0.3, 0.06),
                "Those are shares of the first 1000. Each entry covers one year: "
                    + "of the seeds alive at one age, what share reaches the next?"
            )
            .Mistake(
                Bank(0.8, 0.48, 0.4, 0.16),
                "The counts already allow for the seeds that germinated. Do not take those out again."
            )
            .Mistake(Bank(0.8, 0, 0, 0), "Your survival entries are 0. In C#, 600 / 1000 is 0: write 600.0 / 1000.")
            .MistakeWhen<double[,]>(
                matrix => matrix.Length > 0 && matrix[0, 0] == 4,
                "Only a seed that germinates makes new seeds. The top row needs the new seeds per seed in the soil."
            )
            .Otherwise(
                "The top row holds the new seeds that come from one seed of each age. "
                    + "Just below the diagonal go the one-year survivals. The rest is 0."
            );
    });

Exercise("04-weeding", answer: "afterWeeding", points: 1)
    .Expects(
        Expect
            .Choice("c")
            .Mistake(
                "a",
                "Follow the seeds that were made just before she began. "
                    + "How many springs do they have left when she stops?"
            )
            .Mistake(
                "b",
                "The ages of the seeds are part of the vector, not of the matrix. Which of the two has the eigenvalues?"
            )
            .Mistake(
                "d",
                "A population stays level only if the dominant eigenvalue is 1. "
                    + "Is the matrix any different once she stops?"
            )
            .Otherwise(
                "Ask whether any seed is left, and whether the matrix has changed. Give one of the letters a to d."
            )
            .WhenRight("To be rid of it, she must outlast the seed bank.")
    );
