using System.Runtime.CompilerServices;
using PopDyn.Reporting;
using PopDyn.Symbolic;

namespace PopDyn.Analysis.LongRun.Sweeps;

/// <summary>
/// A grid over up to two ranges, row by row from the bottom left. Each cell stands for the orbit from its centre.
/// </summary>
internal sealed class SweepGrid
{
    private const int RowsInTable = 7;

    // Without a range there is one column or row, which sets nothing.
    private readonly int[] acrossPlaces = [];
    private readonly int[] upPlaces = [];
    private readonly double[] acrossValues = [0];
    private readonly double[] upValues = [0];

    public SweepGrid(SweepSetup setup, SymbolRange? across = null, SymbolRange? up = null, int side = 1)
    {
        if (across is not null && across.Symbol.Equals(up?.Symbol))
        {
            throw new ArgumentException($"Both ranges are of {across.Symbol}. Give ranges of two different symbols.");
        }

        if (across is not null)
        {
            acrossPlaces = setup.PlacesOf(across);
            acrossValues = Centres(across, side);
        }

        if (up is not null)
        {
            upPlaces = setup.PlacesOf(up);
            upValues = Centres(up, side);
        }

        Setup = setup;
        Across = across;
        Up = up;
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
    public static int Nearest(SymbolRange range, double value, int count)
    {
        var halfGap = PartHolding(range, value, parts: 2 * (count - 1));
        return (halfGap + 1) / 2;
    }

    /// <summary>A few evenly spread positions in a list, for a table.</summary>
    public static IEnumerable<int> TableRows(int count)
    {
        int Position(int row) => (int)Math.Round(row * (count - 1) / (RowsInTable - 1.0));
        return Enumerable.Range(0, RowsInTable).Select(Position).Distinct();
    }

    /// <summary>Writes a cell's start and parameter values over those of another cell.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void WriteInputs(int cell, double[] inputs)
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
    public int CellAt(double across, double up)
    {
        var row = Up is null ? 0 : PartHolding(Up, up, Rows);
        return row * Columns + PartHolding(Across!, across, Columns);
    }

    private static int PartHolding(SymbolRange range, double value, int parts)
    {
        if (!(value >= range.Low && value <= range.High))
        {
            throw new ArgumentException(
                $"{range.Symbol} = {Words.Number(value)} is outside the range that was explored, {range}."
            );
        }

        return Math.Min(parts - 1, (int)((value - range.Low) / range.Width * parts));
    }
}
