// The checks for chapter 02. Reading on spoils the exercises.
var y = new Variable("y");
var S = new Parameter("S", 10000);
var b = new Parameter("b", 2000);
var L = new Parameter("L", 40);
var c = new Parameter("c", 0.05);

Exercise("02-day-32", answer: "workersOnDay32", points: 1)
    .Vary("S", 14000, from: 6000, to: 20000, step: 200)
    .Expects(given =>
    {
        var swarm = given["S"];
        var workers = new Map { [y] = y - swarm / 40 + If(Step >= 20, 2000, 0) }.Simulate([swarm], steps: 32)[y][32];
        return Expect
            .Number(workers, within: 1)
            .Mistake(
                workers - 2000,
                "You are one hatching short. Count the days from 21 to 32, with both ends included."
            )
            .Mistake(
                swarm - 250 * 32 + 24000,
                "250 deaths a day belongs to a swarm of 10 000. How many of each age does your swarm have?"
            )
            .Mistake(swarm / 2 + 24000, "The old bees go on dying after day 20, until day 40.")
            .Otherwise("Count two groups: the bees of the swarm that are still alive, and all that have hatched.");
    });

Exercise("02-break-even", answer: "breakEvenHatch", points: 2)
    .Expects(
        Expect
            .Formula(S * Pow(1 - 1 / L, 20) - S * Pow(1 - 1 / L, 21), S.In(5000, 20000), L.In(15, 60))
            .Mistake(S / L, "That many die on day 1. By day 20 the swarm is smaller, so fewer die.")
            .Mistake(
                S * Pow(1 - 1 / L, 20),
                "That is the number alive on day 20. The hatching must replace only those that die on the next day."
            )
            .Mistake(
                S / L * Pow(1 - 1 / L, 21),
                "The deaths of day 21 are a share of the bees alive at the end of day 20. Check your exponent."
            )
            .Mistake(S / L * Pow(1 - 1 / L, 19), "Those are the deaths of day 20. You need the deaths of day 21.")
            .Otherwise("Write the number alive on day 20. Then make the hatchings of day 21 equal to its deaths.")
    );

Exercise("02-harvest", answer: "harvestDay", points: 1)
    .Vary("target", 60000, from: 35000, to: 75000, step: 250)
    .Expects(given =>
    {
        var (wanted, time) = (given["target"], 21.0);
        for (var step = 128.0; step > 1e-9; step /= 2)
        {
            time += 80000 - 72123.8 * Pow(0.975, time + step - 21) <= wanted ? step : 0;
        }

        return Expect
            .Number(time, within: 0.05)
            .Mistake(
                time - 21,
                "That is the time since the first hatching. The question counts from the day the swarm arrived."
            )
            .Mistake(
                21 + (time - 21) * 0.0253178 / 0.025,
                "You used the daily share 0.025. The curve has the rate 0.0253178."
            )
            .Mistake(
                21 + Log(wanted / 7876.2) / 0.0253178,
                "The colony does not grow exponentially. It is the gap to 80 000 that shrinks exponentially."
            )
            .Otherwise("Subtract 80 000 from both sides, divide to leave the exponential alone, and take logarithms.");
    });

Exercise("02-no-queen", answer: "workersWithoutQueen", points: 2)
    .Expects(_ =>
    {
        var withFixedLife = 2000.0 * Enumerable.Range(0, 40).Count(age => age + 30 < 40);
        var withRisk = new Map { [y] = y - y / 40 }.Simulate([80000], steps: 30)[y][30];
        return Expect
            .Numbers([withFixedLife, withRisk], within: 1)
            .Mistake(
                [withFixedLife, withFixedLife],
                "With a daily risk, 2000 die only on the first day. After that, a fortieth of a smaller number die."
            )
            .Mistake(
                [80000, withRisk],
                "The bees are not all newly hatched on day 0. A steady hive has 2000 of each age."
            )
            .Mistake(
                [withFixedLife, 80000 * Exp(-30 / 40.0)],
                "1/40 is a daily share, not a rate. Multiply by the share that survives, once for each day."
            )
            .Otherwise(
                "With a fixed life, ask how many age classes die out in 30 days. "
                    + "With a daily risk, the decline is geometric."
            );
    });

Exercise("02-steady", answer: "steadyHiveReading", points: 1)
    .Expects(
        Expect
            .Choice("a")
            .Mistake(
                "b",
                "A hive in which a share dies each day, at every age, also becomes steady. What would its level be?"
            )
            .Mistake("c", "That would give these counts. But would a fixed life of 30 days give different ones?")
            .Mistake("d", "The bees of the swarm died long ago. Does the size of the swarm appear in the equilibrium?")
            .Otherwise("Ask what the equilibrium depends on, and what it does not. Give one of the letters a to d.")
            .WhenRight(
                "A robust prediction has a price: data that agree with it cannot choose between the assumptions."
            )
    );

Exercise("02-nurses", answer: "nursedHive", points: 2)
    .Expects(
        Expect
            .Model(
                new Map { [y] = y - y / L + If(c * y < b, c * y, b) },
                y.In(0, 80000),
                L.In(15, 60),
                c.In(0.01, 0.1),
                b.In(500, 3000)
            )
            .Mistake(
                new Map { [y] = (1 - 1 / L) * y + c * y },
                "This colony can grow without limit. The queen cannot supply more than b a day."
            )
            .Mistake(
                new Map { [y] = y / L + Min(c * y, b) },
                "y / L is the number that die. Tomorrow's hive holds those that survive."
            )
            .Mistake(
                new Map { [y] = Min(c * y, b) - y / L },
                "That is the change in one day. A map gives the whole of the next number."
            )
            .Mistake(
                new Map { [y] = (1 - 1 / L) * y + Max(c * y, b) },
                "Hatching needs both eggs and nurses, so the scarcer of the two sets the number."
            )
            .Otherwise(
                "Add the survivors and the hatchings. Only the hatchings go inside Min, and no If is needed for day 21."
            )
    );
