using PopDyn.Analysis;
using PopDyn.Dynamics;
using PopDyn.Symbolic;
using static PopDyn.Analysis.Stability;
using static PopDyn.Symbolic.Functions;
using static PopDyn.Tests.Analysis.Equilibria.EquilibriumChecks;

namespace PopDyn.Tests.Analysis.Equilibria;

public class EquilibriumSearchTests
{
    [Fact]
    public void Sine_minus_x_has_one_stable_equilibrium()
    {
        var found = Proven(FlowOf(Sin(X) - X), -1, 1, count: 1)[0];
        Assert.Equal((0, Stable), (found[X], found.Stability));
    }

    [Fact]
    public void Multiple_roots_are_listed_once_and_located_in_full()
    {
        var found = Search(FlowOf(Pow(X - 0.1, 2) * (X - 0.7) * Pow(X - Math.PI, 3)), -1, 5);
        Close([0.1, 0.7, Math.PI], found.Select(point => point[X]), 1e-14);
        Verdicts(found, SemiStable, Stable, Unstable);
        Close([0.3], Assert.Single(Search(FlowOf(X * X * X - 0.9 * X * X + 0.27 * X - 0.027), -1, 5)).State, 1e-14);
        Close([0.3, 0.18], Assert.Single(Search(FlowOf(Y - X * X - 0.09, 0.6 * X - Y), -5, 5)).State, 1e-14);
    }

    [Fact]
    public void Roots_a_millionth_apart_are_both_found_and_shown_apart()
    {
        var found = Proven(FlowOf(X * X - 2.000001 * X + 1.000001), 0, 10, count: 2);
        Close([1, 1.000001], found.Select(point => point[X]), 1e-9);
        Assert.Contains("1.000001", found.ToString());
    }

    [Fact]
    public void A_pole_a_jump_or_an_underflow_is_not_a_root()
    {
        Assert.Empty(Search(FlowOf(1 / (X - 1)), 0, 3));
        Assert.Empty(Search(FlowOf(If(X < 0.3, 1, -1)), 0, 3));
        Assert.Empty(Search(FlowOf(If(X < 0.3, X - 0.3, 5)), 0, 3));
        Close([0, Math.PI], Search(FlowOf(Sin(X) / Cos(X)), 0, 4).Select(point => point[X]));
        var tails = Search(FlowOf(Exp(-X * X) - Exp(-2 * X * X)), -100, 100);
        Assert.Equal((1, 0, false), (tails.Count, tails.Continua.Count, tails.IsComplete));
    }

    [Fact]
    public void Roots_on_the_edges_count() =>
        Assert.Equal([0.1, 0.7], Proven(FlowOf((X - 0.1) * (0.7 - X)), 0.1, 0.7, count: 2).Select(point => point[X]));

    [Fact]
    public void Epidemics_have_a_line_or_a_plane_of_equilibria()
    {
        var (infection, limited) = (0.0005 * X * Y, Min(X, 0.0005 * X * Y));
        (Model Model, string Words)[] cases =
        [
            (FlowOf(-infection, infection - 0.2 * Y), "a line of equilibria, on which y = 0 while x can vary"),
            (MapOf(X - limited, Y + limited - 0.2 * Y), "a line of equilibria, on which y = 0 while x can vary"),
            (
                FlowOf(-infection, infection - 0.2 * Y, 0.2 * Y),
                "a plane of equilibria, on which y = 0 while x and z can vary"
            ),
        ];
        foreach (var (model, words) in cases)
        {
            var found = Search(model, 0, 1000);
            Assert.Equal((0, false), (found.Count, found.IsComplete));
            Assert.Contains(words, Assert.Single(found.Continua).Description);
        }
    }

    [Fact]
    public void Voters_rest_anywhere_on_a_neutral_line()
    {
        var line = Assert.Single(Search(MapOf(0.7 * X + 0.2 * Y, 0.3 * X + 0.8 * Y), 0, 1).Continua);
        Assert.StartsWith("There is a line", line.Description);
        Assert.All(line.Points, point =>
            Assert.True(point.Stability == Neutral && Math.Abs(3 * point[X] - 2 * point[Y]) < 1e-12)
        );
    }

    [Theory]
    [InlineData(2)]
    [InlineData(1e6)]
    public void An_isolated_equilibrium_is_listed_beside_a_line_however_large_the_box(double high)
    {
        var found = Search(FlowOf(X * (1 - X - Y), 2 * Y * (1 - X - Y)), 0, high);
        Assert.Equal([0, 0], Assert.Single(found).State);
        Assert.Equal(1, Assert.Single(found.Continua).Dimension);
    }

    [Fact]
    public void A_circle_of_equilibria_is_a_curve()
    {
        var found = Search(FlowOf((X - 0.1) * (1 - X * X - Y * Y), (Y - 0.2) * (1 - X * X - Y * Y)), -2, 2);
        Assert.Equal([0.1, 0.2], Assert.Single(found).State);
        Assert.StartsWith("There is a curve", Assert.Single(found.Continua).Description);
    }

    [Fact]
    public void An_unfixed_total_gives_a_line_of_endemic_states()
    {
        var (total, infection) = (X + Y + Z, 0.5 * X * Y / (X + Y + Z));
        var found = Search(
            FlowOf(0.02 * total - infection - 0.02 * X, infection - 0.22 * Y, 0.2 * Y - 0.02 * Z),
            0,
            1000
        );
        Assert.Equal((0, 2), (found.Count, found.Continua.Count));
    }

    [Fact]
    public void A_search_that_cannot_finish_says_so() =>
        Assert.Contains("limit of work", Search(FlowOf(Sin(1 / X)), 0, 3).ToString());

    [Fact]
    public void Planted_roots_are_all_found_at_any_scale()
    {
        var random = new Random(5);
        for (var trial = 0; trial < 150; trial++)
        {
            var scale = Math.Pow(10, random.Next(-8, 10));
            double[] roots =
            [
                .. Enumerable.Range(0, random.Next(1, 7)).Select(_ => scale * random.NextDouble()).Order(),
            ];
            var rate = roots.Aggregate(2 + Sin(X / scale), (product, root) => product * (X - root) / scale);
            Close(
                [.. roots.Select(root => root / scale)],
                Proven(FlowOf(rate), 0, scale, roots.Length).Select(point => point[X] / scale),
                1e-11
            );
        }
    }

    [Fact]
    public void A_complete_list_never_misses_a_planted_root()
    {
        var random = new Random(6);
        var complete = 0;
        for (var trial = 0; trial < 120; trial++)
        {
            var variables = Enumerable.Range(0, random.Next(2, 5)).Select(j => new Variable($"v{j}")).ToArray();
            var planted = variables
                .Select(variable => ((Symbol)variable, random.Next(5) == 0 ? 0 : 2 * random.NextDouble()))
                .ToArray();
            Variable Any() => variables[random.Next(variables.Length)];
            Expr Term() =>
                (random.NextDouble() - 0.5)
                * (
                    random.Next(5) switch
                    {
                        0 => Any() * Any(),
                        1 => Exp(-Any()),
                        2 => Any() / (1 + Any()),
                        3 => Abs(Any() - 1),
                        _ => Sin(2 * Any()),
                    }
                );
            var rates = variables
                .Select(variable => variable + Term() + Term() + Term())
                .Select(rate => rate - rate.Evaluate(planted))
                .ToArray();
            var found = Search(
                new Flow(
                    variables.Select((variable, j) => (variable, random.Next(2) == 0 ? variable * rates[j] : rates[j]))
                ),
                0,
                2
            );
            complete += found.IsComplete ? 1 : 0;
            Assert.Single(found, point =>
                point.State.Zip(planted).All(pair => Math.Abs(pair.First - pair.Second.Item2) < 1e-9)
            );
        }

        Assert.InRange(complete, 60, 120);
    }

    [Fact]
    public void Ranges_are_matched_by_name_and_mistakes_are_named()
    {
        var flow = FlowOf(1 - X, new Parameter("k", 20) - Y);
        Assert.Equal([1, 20], Assert.Single(flow.Equilibria(Y.In(10, 30), X.In(0, 2))).State);
        string Refusal(params SymbolRange[] ranges) =>
            Assert.Throws<ArgumentException>(() => flow.Equilibria(ranges)).Message;
        Assert.Contains("no range for y", Refusal(X.In(0, 1)));
        Assert.Contains("x has more than one range", Refusal(X.In(0, 1), X.In(0, 2)));
        Assert.Contains("no variable named z", Refusal(X.In(0, 1), Z.In(0, 2)));
        Assert.Contains("k is a parameter", Refusal(new Parameter("k", 1).In(0, 1)));
    }

    [Fact]
    public void Models_that_use_the_time_or_are_too_large_are_refused()
    {
        Assert.Contains(
            "Put a parameter in place of Time",
            Assert.Throws<InvalidOperationException>(() => Search(FlowOf(Sin(Time) - X), 0, 1)).Message
        );
        Assert.Contains(
            "up to 60",
            Assert.Throws<InvalidOperationException>(() => Search(MapOf(X.Delayed(5000)), 0, 1)).Message
        );
    }
}
