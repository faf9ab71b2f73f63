using System.Runtime.CompilerServices;
using PopDyn.Reporting;
using PopDyn.Symbolic;

namespace PopDyn.Analysis.LongRun.Sweeps;

/// <summary>
/// A grid over up to two ranges, row by row from the bottom left. Each cell stands for the orbit from its centre.
/// </summary>
internal sealed class SweepGrid
{
    private readonly int[] acrossPlaces;
    private readonly int[] upPlaces;
    private readonly double[] acrossValues;
    private readonly double[] upValues;

    public SweepGrid(SweepSetup setup, SymbolRange? across = null, SymbolRange? up = null, int side = 1)
    {
        if (across is not null && across.Symbol.Equals(up?.Symbol))
        {
            throw new ArgumentException($"Both ranges are of {across.Symbol}. Give ranges of two different symbols.");
        }

        (Setup, Across, Up) = (setup, across, up);
        (acrossPlaces, acrossValues) = across is null ? ([], [0]) : (setup.PlacesOf(across), Centres(across, side));
        (upPlaces, upValues) = up is null ? ([], [0]) : (setup.PlacesOf(up), Centres(up, side));
        VariesParameters = across?.Symbol is Parameter || up?.Symbol is Parameter;
    }

    public SweepSetup Setup { get; }

    public SymbolRange? Across { get; }

    public SymbolRange? Up { get; }

    public bool VariesParameters { get; }

    public int Columns => acrossValues.Length;

    public int Rows => upValues.Length;

    public int Count => Columns * Rows;

    public static double[] Centres(SymbolRange range, int count) =>
        [.. Enumerable.Range(0, count).Select(i => range.At((i + 0.5) / count))];

    /// <summary>The nearest of so many evenly spaced values that include both ends.</summary>
    public static int Nearest(SymbolRange range, double value, int count) =>
        (Index(range, value, 2 * (count - 1)) + 1) / 2;

    /// <summary>A few evenly spread positions in a list, for a table.</summary>
    public static IEnumerable<int> Sample(int count) =>
        Enumerable.Range(0, 7).Select(i => (int)Math.Round(i * (count - 1) / 6.0)).Distinct();

    /// <summary>Writes a cell's start and parameter values over those of another cell.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Place(int cell, double[] inputs)
    {
        var (row, column) = Math.DivRem(cell, Columns);
        for (var i = 0; i < Setup.Dimension; i++)
        {
            inputs[i] = Setup.Inputs[i];
        }

        foreach (var place in acrossPlaces)
        {
            inputs[place] = acrossValues[column];
        }

        foreach (var place in upPlaces)
        {
            inputs[place] = upValues[row];
        }
    }

    /// <summary>The cell that holds a point.</summary>
    public int At(double across, double up) =>
        (Up is null ? 0 : Index(Up, up, Rows)) * Columns + Index(Across!, across, Columns);

    private static int Index(SymbolRange range, double value, int count) =>
        value >= range.Low && value <= range.High
            ? Math.Min(count - 1, (int)((value - range.Low) / range.Width * count))
            : throw new ArgumentException(
                $"{range.Symbol} = {Words.Number(value)} is outside the range that was explored, {range}."
            );
}
