{
var N = new Variable("N");
var r = new Parameter("r", 0.4);
var K = new Parameter("K", 800);
var H = new Parameter("H", 50);
var unfished = new Flow { [N] = r * N * (1 - N / K) };
Exercise("lake-model", answer: "fished")
    .Expects(Expect.Model(unfished.WithEquation(N, unfished[N] - H),
            N.In(0, 1000), r.In(0.1, 1), K.In(500, 1000), H.In(0, 100))
        .Mistake(unfished.WithEquation(N, unfished[N] - H * N),
            "H is a weight each year, not a share of the stock."));
}

{
Exercise("lake-catch", answer: "largestCatch")
    .Vary("K", 800, from: 500, to: 1500, step: 1)

    .Expects(given => Expect.Number(0.1 * given["K"], within: 0.05)
        .Mistake(given["K"] / 2, "That is the stock that grows fastest. How fast does it grow?")
        .Otherwise("A catch can last only if the stock can grow as fast."))

    ;
}
