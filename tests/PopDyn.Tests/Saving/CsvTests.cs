using System.Globalization;
using PopDyn.Analysis;
using PopDyn.Data;
using PopDyn.Demography;
using PopDyn.Dynamics;
using PopDyn.Symbolic;

namespace PopDyn.Tests.Saving;

public class CsvTests
{
    private static readonly Variable X = new("x");
    private static readonly Variable Y = new("y");
    private static readonly Parameter R = new("r", 2.5);
    private static readonly Map Logistic = new() { [X] = R * X * (1 - X) };

    [Fact]
    public void A_run_has_a_row_for_each_step_with_every_digit_in_any_culture()
    {
        var before = CultureInfo.CurrentCulture;
        var commas = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        commas.NumberFormat.NumberDecimalSeparator = ",";
        commas.NumberFormat.NegativeSign = "−";
        try
        {
            CultureInfo.CurrentCulture = commas;
            var run = new Map { [X] = X + 0.2, [Y] = -Y / 2 }.Simulate([0.1, 1], steps: 1);
            Assert.Equal("step,x,y\n0,0.1,1\n1,0.30000000000000004,-0.5\n", run.ToCsv());
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }

    [Fact]
    public void A_saved_flow_is_read_back_as_observations()
    {
        using var folder = new TempFolder();
        var size = new Variable("θ");
        var path = new Flow { [size] = -size }
            .Solve([1], until: 2)
            .Save(folder["decay.csv"]);

        var data = Observations.Read(path);

        Assert.Equal(("time", 0, 2), (data.TimeName, data.Times[0], data.Times[^1]));
        Assert.All(data.Times.Zip(data["θ"]), row => Assert.Equal(Math.Exp(-row.First), row.Second, 1e-7));
    }

    [Fact]
    public void A_projection_has_its_total_and_its_names_stay_text()
    {
        var matrix = new ProjectionMatrix(
            new[,]
            {
                { 0, 2 },
                { 0.5, 0 },
            },
            ["=young", "old, large"]
        );
        Assert.Equal("step,'=young,\"old, large\",total\n0,10,1,11\n1,2,5,7\n", matrix.Project([10, 1], 1).ToCsv());
    }

    [Fact]
    public void An_orbit_diagram_has_a_row_for_each_point_and_one_for_an_orbit_that_escapes()
    {
        var rows = Rows(Logistic.OrbitDiagram(R.In(2.5, 5), [0.3], count: 2, keep: 3).ToCsv(), "r,x");
        Assert.Equal(4, rows.Length);
        Assert.All(rows[..3], row => Assert.Equal(1 - 1 / Number(row[0]), Number(row[1]), 12));
        Assert.Equal(["5", "NA"], rows[3]);
    }

    [Fact]
    public void The_exponent_at_a_stable_point_is_the_logarithm_of_its_multiplier()
    {
        var rows = Rows(Logistic.LyapunovCurve(R.In(2.2, 2.8), [0.3], count: 4).ToCsv(), "r,exponent,uncertainty");
        Assert.Equal(4, rows.Length);
        Assert.All(rows, row => Assert.Equal(Math.Log(Number(row[0]) - 2), Number(row[1]), 6));
    }

    [Fact]
    public void Basins_give_each_start_its_attractor()
    {
        var line = Rows(
            new Map { [X] = X * X }
                .Basins(X.In(0, 2), count: 4)
                .ToCsv(),
            "starting x,attractor,outcome"
        );
        Assert.Equal(["0.25 0", "0.75 0", "1.25 NA", "1.75 NA"], line.Select(row => $"{row[0]} {row[1]}"));

        var plane = new Map { [X] = X * X, [Y] = Y / 2 }.Basins(Y.In(0, 4), X.In(0, 2), count: 2);
        var rows = Rows(plane.ToCsv(), "starting y,starting x,attractor,outcome");
        Assert.Equal(["1 0.5 0", "3 0.5 0", "1 1.5 NA", "3 1.5 NA"], rows.Select(row => string.Join(' ', row[..3])));
    }

    [Fact]
    public void An_outcome_map_names_the_outcome_in_each_cell()
    {
        var csv = Logistic.OutcomeMap(R.In(2.5, 3.5), X.In(0, 1), [0.5], count: 2).ToCsv();
        Assert.Equal(
            "r,starting x,outcome\n2.75,0.25,fixed point\n3.25,0.25,period 2\n2.75,0.75,fixed "
                + "point\n3.25,0.75,period 2\n",
            csv
        );
    }

    [Fact]
    public void Branches_hold_the_fixed_point_and_both_points_of_the_two_cycle()
    {
        var csv = Logistic.Bifurcations(R.In(2.5, 3.3), X.In(0.1, 1)).ToCsv();
        var rows = Rows(csv, "branch,stability,period,point,r,x");
        Assert.Equal(
            ["stable 1 0", "stable 2 0", "stable 2 1", "unstable 1 0"],
            rows.Select(row => string.Join(' ', row[1..4])).Distinct().Order()
        );
        Assert.All(rows, row =>
        {
            var r = Number(row[4]);
            var x = Number(row[5]);
            var excess = row[2] == "1" ? x - (1 - 1 / r) : r * r * x * x - r * (r + 1) * x + r + 1;
            Assert.Equal(0, excess, 1e-6);
        });
    }

    [Fact]
    public void Stop_leaves_the_earlier_file_as_it_was()
    {
        using var folder = new TempFolder();
        var path = folder.Write("diagram.csv", "earlier");
        var diagram = Logistic.OrbitDiagram(R.In(3.6, 4), [0.3], count: 10_000, discard: 10, keep: 1000);

        Stoppable.AssertStops(() => diagram.Save(path, replace: true));

        Assert.Equal([path], Directory.GetFiles(folder.Path));
        Assert.Equal("earlier", File.ReadAllText(path));
    }

    private static double Number(string cell) => double.Parse(cell, CultureInfo.InvariantCulture);

    private static string[][] Rows(string csv, string header)
    {
        var lines = csv.Split('\n', StringSplitOptions.RemoveEmptyEntries);
        Assert.Equal(header, lines[0]);
        return Array.ConvertAll(lines[1..], line => line.Split(','));
    }
}
