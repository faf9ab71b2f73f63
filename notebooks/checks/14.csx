// The checks for chapter 14. Reading on spoils the exercises.
var N = new Variable("N");
var r = new Parameter("r", 0.4);
var K = new Parameter("K", 1000);
var a = new Parameter("a", 20);
var H = new Parameter("H", 0.2);
var L = new Parameter("L", 400);

Exercise("14-fates", answer: "fourFates", points: 1)
    .Expects(given =>
    {
        var flow = new Flow { [N] = N * (N - 2) * Pow(N - 5, 2) * (8 - N) };
        var ends = new[] { 1, 4, 5.5, 9 }.Select(start => Math.Round(flow.Solve([start], until: 5).Final[0])).ToArray();
        return Expect
            .Numbers(ends, within: 0.01)
            .Mistake(
                [0, 8, 8, 8],
                "The start at 4 does rise. But can a solution pass through a value at which its rate of change is 0?"
            )
            .MistakeWhen<double[]>(
                fates => fates.Length == 4 && fates[2] == 5,
                "Stable and unstable points need not alternate. A square is positive on both sides: "
                    + "find the sign of the rate at 5.5."
            )
            .MistakeWhen<double[]>(
                fates => fates.Length == 4 && fates[0] == 2,
                "Find the sign of each factor at N = 1. Does the population rise or fall there?"
            )
            .Otherwise(
                "Mark the zeros of the rate. Find its sign in each gap between them, and follow "
                    + "the arrow to the next zero."
            );
    });

Exercise("14-effort", answer: "fishedStockSize", points: 1)
    .Vary("H", 0.15, from: 0.05, to: 0.5, step: 0.005)
    .Expects(given =>
    {
        var level = new Flow { [N] = 0.6 * N * (1 - N / 800) - given["H"] * N }
            .Solve([800], until: 400)
            .Final[0];
        return Expect
            .Number(level, within: 0.5)
            .Mistake(
                (1 - given["H"]) * 800,
                "(1 − H)K holds only when r = 1. What matters is how the effort compares with the growth rate."
            )
            .Mistake(
                given["H"] * level,
                "That is the yearly catch. The question asks for the stock that stays in the sea."
            )
            .Mistake(800 - level, "That is how far the stock falls below K. How much is left?")
            .Otherwise("At the equilibrium the per-capita growth, r(1 − N/K), equals the effort. Solve that for N.");
    });

Exercise("14-cold", answer: "largestSafeQuota", points: 1)
    .Vary("N", 200, from: 80, to: 400, step: 4)
    .Expects(given =>
        Expect
            .Number(100 - 0.0004 * Pow(given["N"] - 500, 2), within: 0.05)
            .Mistake(100, "rK/4 is what a stock of size K/2 can give. This stock is smaller, and grows by less.")
            .Mistake(0.4 * given["N"], "That would be its growth with no crowding. Include the factor 1 − N/K.")
            .Mistake(
                0.1 * given["N"],
                "The present size is not a new carrying capacity. K is unchanged; "
                    + "find how fast the stock grows at its present size."
            )
            .Otherwise("The stock does not fall if dN/dt is at least 0 at its present size.")
            .WhenRight("That quota puts the stock exactly on its threshold. To let it recover, take less.")
    );

Exercise("14-slowing", answer: "slowLakeReading", points: 1)
    .Expects(
        Expect
            .Choice("d")
            .Mistake(
                "a",
                "Under a quota the catch is the same whatever the stock, until the last fish. "
                    + "What can it tell you about the stock?"
            )
            .Mistake("b", "Below the unstable point a loss is never made up. This stock does come back, though slowly.")
            .Mistake(
                "c",
                "It is the recovery that is slower. What does a long return time say about the slope f′, and "
                    + "about the height of the arch?"
            )
            .Otherwise(
                "Think of what happens to the return time as the quota rises, and give one of the letters a to d."
            )
    );

Exercise("14-allee-fold", answer: "alleeFoldEffort", points: 2)
    .Expects(
        Expect
            .Formula((r / K * (N - a) * (K - N)).Substitute(N, (a + K) / 2), r.In(0.1, 2), K.In(5, 10), a.In(0.5, 4))
            .Mistake((a + K) / 2, "That is the size of the stock at the fold. Which effort holds it there?")
            .Mistake(
                r * (K / 2 - a) / 2,
                "You looked at N = K/2. The per-capita rate now has its zeros at a and K, so its top has moved."
            )
            .Mistake(r * (K - a) * (K - a) / 4, "Nearly. The equation starts with r/K, and not with r.")
            .Mistake(
                r * K / 4,
                "That is the quota at the fold of Verhulst's model. Here the threshold a must play a part."
            )
            .Otherwise("Divide by N. The equilibria are where a parabola has the height H, so they meet at its top.")
            .WhenRight(
                "The stock is then still above K/2. With a strong Allee effect, a fixed effort also ends at a cliff."
            )
    );

Exercise("14-reserve", answer: "reserveRule", points: 2)
    .Expects(
        Expect
            .Model(
                new Flow { [N] = r * N - r * N * N / K - If(N > L, H * N - H * L, 0) },
                N.In(0, 1000),
                r.In(0.1, 1),
                K.In(800, 1200),
                H.In(0.1, 2),
                L.In(300, 600)
            )
            .Mistake(
                new Flow { [N] = r * N * (1 - N / K) - H * (N - L) },
                "Below L your catch is negative, so the boats put fish into the sea. It should be 0 there."
            )
            .Mistake(
                new Flow { [N] = r * N * (1 - N / K) - If(N > L, H * N, 0) },
                "Above L you fish the whole stock. Only the excess over L may be fished."
            )
            .Mistake(
                new Flow { [N] = r * N * (1 - N / K) - H * Max(N, L) },
                "Max(N, L) is never 0, so this fleet never stops. Compare the excess with 0."
            )
            .Otherwise(
                "Write the excess so that it is N − L above the reserve and 0 below it. "
                    + "Then take H times that from the growth."
            )
    );
