using MathNet.Numerics.LinearAlgebra;
using PopDyn.Reporting;
using PopDyn.Stopping;

namespace PopDyn.Demography;

/// <summary>The number in each stage at each step, as <see cref="ProjectionMatrix.Project"/> found it.</summary>
public sealed class Projection : IReportable
{
    private const int MostSteps = 10_000;
    private const int MostStagesShown = 12;

    // Below this a double starts to lose digits, and shares and ratios would be noise.
    private const double SmallestTotal = 1e-290;

    private readonly List<Vector<double>> counts;

    internal Projection(ProjectionMatrix matrix, Matrix<double> entries, IReadOnlyList<double> start, int steps)
    {
        Check(matrix, start, steps);
        Matrix = matrix;
        counts = [CreateVector.DenseOfEnumerable(start)];
        for (var step = 1; step <= steps; step++)
        {
            Interruption.ThrowIfRequested();
            var next = entries * counts[^1];
            var total = next.Sum();
            if (!double.IsFinite(total))
            {
                throw new ArgumentException(
                    $"At step {step} the population is too large for a computer's numbers. Ask for fewer steps."
                );
            }

            counts.Add(total < SmallestTotal ? next * 0 : next);
        }

        string[] labels = [.. counts.Select((_, step) => $"{step}")];
        Totals = new("step", labels, "total", counts.Select(state => state.Sum()));
        GrowthRatios = new(
            "step",
            labels,
            "next total ÷ this total",
            Totals.Zip(Totals.Skip(1)).TakeWhile(pair => pair.First > 0).Select(pair => pair.Second / pair.First)
        );
    }

    /// <summary>The matrix that was projected.</summary>
    public ProjectionMatrix Matrix { get; }

    /// <summary>The number of steps taken.</summary>
    public int Steps => counts.Count - 1;

    /// <summary>The whole population at each step, from step 0.</summary>
    public LabelledVector Totals { get; }

    /// <summary>
    /// At position t, the total at step t + 1 divided by that at step t. The list ends early if the population dies
    /// out.
    /// </summary>
    public LabelledVector GrowthRatios { get; }

    /// <summary>
    /// The number in each stage at a step: <c>[15][0]</c> is the first stage at step 15, and <c>[^1]</c> is the last
    /// step.
    /// </summary>
    public LabelledVector this[Index step] =>
        new("stage", Matrix.Stages, $"number at step {Offset(step)}", counts[Offset(step)]);

    /// <summary>The number in one stage at every step.</summary>
    public LabelledVector this[string stage] => Stage(Positions.Of(stage, Matrix.Stages, "stage"));

    /// <summary>The number in one stage, counted from 0, at every step.</summary>
    public LabelledVector Stage(int stage) =>
        new(
            "step",
            Totals.Labels,
            Matrix.Stages[Positions.Check(stage, Matrix.Size, "stage")],
            counts.Select(state => state[stage])
        );

    /// <summary>The share of the population in each stage at a step. The shares sum to 1.</summary>
    /// <exception cref="InvalidOperationException">Nobody is left at that step.</exception>
    public LabelledVector Shares(Index step) =>
        Totals[Offset(step)] > 0
            ? new("stage", Matrix.Stages, $"share at step {Offset(step)}", counts[Offset(step)] / Totals[Offset(step)])
            : throw new InvalidOperationException(
                $"Nobody is left at step {Offset(step)}, so the stages have no shares."
            );

    /// <inheritdoc/>
    public Report ToReport()
    {
        var shown = Matrix.Size <= MostStagesShown ? Matrix.Size : 0;
        return Report
            .Empty.LongTable(["step", .. Matrix.Stages.Take(shown), "total", "÷ previous total"], counts.Count, step =>
                [
                    Words.Whole(step),
                    .. counts[step].Take(shown).Append(Totals[step]).Select(count => Words.Number(count)),
                    step > 0 && step <= GrowthRatios.Count ? Words.Number(GrowthRatios[step - 1]) : "",
                ]
            )
            .Text($"The matrix has λ = {Words.Number(Matrix.GrowthRate)}.");
    }

    /// <inheritdoc/>
    public override string ToString() => ToReport().ToString();

    private int Offset(Index step) => Positions.Check(step.GetOffset(counts.Count), counts.Count, "step");

    private static void Check(ProjectionMatrix matrix, IReadOnlyList<double> start, int steps)
    {
        ArgumentNullException.ThrowIfNull(start);
        if (start.Count != matrix.Size)
        {
            throw new ArgumentException(
                $"The start has {Words.Count(start.Count, "number")}, but the matrix has "
                    + $"{Words.Count(matrix.Size, "stage")}. Give one number for each stage."
            );
        }

        foreach (var (count, stage) in start.Zip(matrix.Stages))
        {
            if (!double.IsFinite(count) || count < 0)
            {
                throw new ArgumentException(
                    $"The start for {stage} is {Words.Number(count)}. It must be a finite number, 0 or more."
                );
            }
        }

        if (steps is < 0 or > MostSteps)
        {
            throw new ArgumentException(
                $"The number of steps must be from 0 to {Words.Whole(MostSteps)}, but it is {Words.Whole(steps)}."
            );
        }
    }
}
