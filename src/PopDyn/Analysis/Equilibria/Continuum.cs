using PopDyn.Reporting;

namespace PopDyn.Analysis;

/// <summary>
/// A whole line or surface of equilibria, such as the states of an epidemic in which nobody is infected.
/// </summary>
public sealed class Continuum : IReportable
{
    internal Continuum(int dimension, string description, IEnumerable<Equilibrium> points)
    {
        Dimension = dimension;
        Description = description;
        Points = [.. points];
    }

    /// <summary>1 for a line or a curve, 2 for a surface, and so on.</summary>
    public int Dimension { get; }

    /// <summary>Where it lies, in words.</summary>
    public string Description { get; }

    /// <summary>A few of its points, sorted. Use <c>Linearize</c> to study any other.</summary>
    public IReadOnlyList<Equilibrium> Points { get; }

    /// <inheritdoc/>
    public Report ToReport() => Report.Empty.Text(Description);

    /// <inheritdoc/>
    public override string ToString() => ToReport().ToString();
}
