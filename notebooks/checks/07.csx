// The checks for chapter 07. Reading on spoils the exercises.
var p = new Parameter("p", 0.5);
var R = new Parameter("R", 3);
var s = new Parameter("s", 0.5);

Exercise("07-voles", answer: "voleSeasonsLeft", points: 1)
    .Vary("count", 20, from: 10, to: 90, step: 1)
    .Expects(given =>
    {
        var first = given["count"];
        var left = (0.5 * first + 1.5 * 30 + 2.5 * 10) / (first + 40);
        return Expect
            .Number(left, within: 0.001)
            .Mistake(
                left - 0.5,
                "You counted whole seasons only. Each vole also lives part of the season in which it dies."
            )
            .Mistake(
                left + 1,
                "That is the mean age at death of these voles. They have already lived one season of it."
            )
            .Mistake(
                left + 0.5,
                "You gave each vole the whole of the season in which it dies. On average it lives half of that season."
            )
            .Mistake(
                (20 + (left + 1) * (first + 40)) / (first + 80),
                "That is the life expectancy at birth. Leave out the voles that never reached age 1."
            )
            .Otherwise(
                "Find how many are alive at ages 1, 2 and 3. Add up the seasons that they live from age 1 on, and "
                    + "share them among those alive at age 1."
            );
    });

Exercise("07-ageless", answer: "agelessExpectancy", points: 2)
    // The year of death is geometric, with the mean 1/(1 − p), and half of that year is not lived.
    .Expects(
        Expect
            .Formula(1 / (1 - p) - 0.5, p.In(0.05, 0.95))
            .Mistake(p / (1 - p), "That counts the birthdays reached. Add the part of the last year.")
            .Mistake(
                1 / (1 - p),
                "That gives every animal the whole of its last year. With p = 0 the answer should be a half."
            )
            .Mistake(0.5 + 1 / (1 - p), "Your sum starts with 1, but birth is not a year lived. The first term is p.")
            .Mistake(
                -1 / Log(p),
                "That is the answer when the risk is constant within each year too. "
                    + "Here deaths fall midway through the year: use the sum."
            )
            .Otherwise(
                "The survivorship at age x is p to the power x. "
                    + "Put that into the formula for life expectancy, and sum the geometric series."
            )
            .WhenRight("The same formula holds at every age: such an animal always has as long left as a newborn.")
    );

Exercise("07-herd", answer: "growingHerdBias", points: 1)
    .Expects(
        Expect
            .Choice("a")
            .Mistake(
                "b",
                "Imagine a growing herd in which no deer ever dies. Would she count as many of age 5 as of age 4?"
            )
            .Mistake(
                "c",
                "The herd was growing in earlier years too. Were as many born five years ago as four years ago?"
            )
            .Mistake(
                "d",
                "Constant rates for each deer do not mean a constant number of births. "
                    + "Did all her age classes start at the same size?"
            )
            .Otherwise(
                "Compare the sizes at birth of two neighbouring age classes, and give one of the letters a to d."
            )
            .WhenRight("Each of her ratios is the true survival divided by 1.1.")
    );

Exercise("07-broods", answer: "twoBroodRate", points: 2)
    .Vary("brood", 8, from: 4.5, to: 12, step: 0.1)
    .Expects(given =>
    {
        var b = given["brood"];
        var table = new LifeTable(alive: [100, 50, 25, 0], births: [0, 1, b, 0]);
        return Expect
            .Number(table.IntrinsicRate, within: 0.0005)
            .Mistake(table.GrowthRate, "That is the yearly factor λ. The rate r is its natural logarithm.")
            .Mistake(
                table.ApproximateIntrinsicRate,
                "That is the estimate ln R₀ / G. Solve the Euler–Lotka equation for the exact rate."
            )
            .Mistake(
                Log(table.NetReproductiveRate),
                "ln R₀ is the growth in a generation, and a generation here lasts more than a year."
            )
            .Mistake(
                new LifeTable(alive: [100, 50, 12.5, 0], births: [0, 1, b, 0]).IntrinsicRate,
                "The quarter is already counted from birth. Do not multiply it by the half."
            )
            .Otherwise("Write the two terms l·b/λ^x, set their sum to 1, and multiply by λ². Take the positive root.");
    });

Exercise("07-census", answer: "beforeBreedingMatrix", points: 2)
    .Expects(
        Expect
            .Matrix(
                new LifeTable(alive: [200, 80, 60, 30, 0], births: [0, 1, 3, 2, 0])
                    .ToLeslieMatrix(Census.BeforeBreeding)
                    .ToArray(),
                within: 0.001
            )
            .Mistake(
                new double[,]
                {
                    { 1, 3, 2 },
                    { 0.75, 0, 0 },
                    { 0, 0.5, 0 },
                },
                "Your top row counts the daughters at birth. How many of them live to the next count?"
            )
            .Mistake(
                new double[,]
                {
                    { 0.4, 2.25, 1 },
                    { 0.4, 0, 0 },
                    { 0, 0.75, 0 },
                },
                "Those are the entries for a count after breeding. "
                    + "Here it is the daughters who must survive a year, and the first class is aged 1."
            )
            .Mistake(
                new double[,]
                {
                    { 0.4, 1.2, 0.8 },
                    { 0.3, 0, 0 },
                    { 0, 0.15, 0 },
                },
                "Below the diagonal you have survivorship from birth. The matrix needs survival over one year."
            )
            .Mistake(
                new double[,]
                {
                    { 0.4, 1.2, 0.8 },
                    { 0.4, 0, 0 },
                    { 0, 0.75, 0 },
                },
                "The top row is right. But the first class is aged 1, so its survival is from age 1 to age 2."
            )
            .Otherwise(
                "Follow one female of each class through a year: "
                    + "she breeds, and then she and her daughters must survive to the next count."
            )
    );

Exercise("07-biennial", answer: "biennialOffspring", points: 2)
    .Expects(
        Expect
            .Formula(1 / (s * Exp(-2 * Log(R))), R.In(1.1, 6), s.In(0.1, 1))
            .Mistake(
                R / s,
                "That gives the two plants the same R₀. But the biennial takes twice as long to achieve it."
            )
            .Mistake(2 * R / s, "In two years the annual multiplies by R twice. That is not 2R.")
            .Mistake(R * R, "That would do if every biennial survived its extra year.")
            .Mistake(R * R * s, "A lower survival should call for more offspring, not fewer.")
            .Otherwise(
                "Start with one plant of age 1 of each kind. How many of age 1 does each kind have two years later?"
            )
            .WhenRight("The faster a population grows, the more it costs to wait.")
    );
