using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Optimization;

namespace PopDyn.Fitting.Descent;

internal sealed partial class LevenbergMarquardt
{
    /// <summary>
    /// One call of MathNet's minimiser. It measures each unknown as scale·sinh(origin + u): like a logarithm, that
    /// crosses orders of magnitude in a few steps, and unlike one it passes through 0.
    /// </summary>
    /// <remarks>
    /// The minimiser hands back its last trial, not its best, and cannot be told to stop. So the best is kept here, and
    /// slopes of 0 end the round.
    /// </remarks>
    private sealed class DampedRound
    {
        private const int MostSteps = 12;

        /// <summary>A step that changes an unknown more than twentyfold is refused untried.</summary>
        private const double LongestStep = 3;

        /// <summary>A step shorter than this in u changes only the last digits.</summary>
        private const double ShortestStep = 1e-12;

        /// <summary>An unknown moves in a straight line within this share of its value, or of the misfit.</summary>
        private const double LinearShare = 0.02;

        /// <summary>
        /// The misfits are given with length 1, so the minimiser rejects a step with misfits of this size.
        /// </summary>
        private const double RefusedMisfit = 10;

        /// <summary>A trial that gains or loses less than this share of the rule's gain shows level ground.</summary>
        private const double LevelShareOfGain = 0.1;

        private readonly LevenbergMarquardt descent;
        private readonly double[] start;
        private readonly double[] scales;
        private readonly double[] origin;
        private readonly double norm;
        private readonly Vector<double> refusal;

        /// <summary>The u of the best trial.</summary>
        private Vector<double> here;
        private bool isOver;

        public DampedRound(LevenbergMarquardt descent)
        {
            this.descent = descent;
            var first = descent.best;
            start = first.Estimate;
            norm = Math.Sqrt(first.SumOfSquares);
            scales = new double[start.Length];
            origin = new double[start.Length];
            var influence = first.Slopes.ColumnNorms(2);
            for (var j = 0; j < start.Length; j++)
            {
                var noticeable = Math.Min(LinearShare * norm / influence[j], descent.unknowns[j].Typical);
                scales[j] = Math.Max(LinearShare * Math.Abs(start[j]), noticeable);
                origin[j] = Math.Asinh(start[j] / scales[j]);
            }

            here = Vector<double>.Build.Dense(start.Length);
            refusal = Vector<double>.Build.Dense(first.Misfits.Count, RefusedMisfit);
        }

        /// <summary>Whether the round ended by meeting a bound.</summary>
        public bool MetBound { get; private set; }

        public void Run(double damping)
        {
            var minimiser = new LevenbergMarquardtMinimizer(
                damping,
                gradientTolerance: 0,
                stepTolerance: ShortestStep,
                functionTolerance: 0,
                MostSteps
            );
            var zeros = Vector<double>.Build.Dense(refusal.Count);
            var objective = ObjectiveFunction.NonlinearModel((u, _) => Misfits(u), (u, _) => Slopes(u), zeros, zeros);
            try
            {
                minimiser.FindMinimum(objective, here.Clone());
            }
            catch (Exception failure)
                when (failure is NonConvergenceException or ArgumentException { Source: "MathNet.Numerics" })
            {
                // The normal equations overflowed, as they do for a chaotic orbit.
                descent.settled = true;
            }
        }

        private Vector<double> Misfits(Vector<double> u)
        {
            var length = (u - here).InfinityNorm();
            if (length == 0)
            {
                return descent.best.Misfits / norm;
            }

            if (isOver || length > LongestStep)
            {
                return refusal;
            }

            var (estimate, isClamped) = EstimateAt(u);
            var trial = descent.attempt(estimate, descent.best.StepsForNeighbour);
            descent.trials++;
            var gain = 1 - (trial?.SumOfSquares ?? double.PositiveInfinity) / descent.best.SumOfSquares;
            var isLevel = !isClamped && Math.Abs(gain) < LevelShareOfGain * descent.rule.Gain;
            isOver = isLevel || descent.trials >= descent.rule.Trials;
            if (!(gain > 0))
            {
                return refusal;
            }

            descent.best = trial!;
            here = u.Clone();
            MetBound = isClamped;
            isOver |= isClamped;
            return descent.best.Misfits / norm;
        }

        private (double[] Estimate, bool IsClamped) EstimateAt(Vector<double> u)
        {
            var estimate = new double[start.Length];
            var isClamped = false;
            for (var j = 0; j < estimate.Length; j++)
            {
                var free = u[j] == 0 ? start[j] : scales[j] * Math.Sinh(origin[j] + u[j]);
                estimate[j] = descent.unknowns[j].Clamp(free);
                isClamped |= estimate[j] != free;
            }

            return (estimate, isClamped);
        }

        private Matrix<double> Slopes(Vector<double> u)
        {
            if (isOver || !u.Equals(here))
            {
                return NoSlopes();
            }

            var best = descent.best;
            var slopes = SlopesOfBest();
            descent.settled =
                best.SumOfSquares <= descent.rule.Floor
                || GaussNewton.Step(slopes, best.Misfits).Gain < descent.rule.Gain;
            isOver = descent.settled;
            return isOver ? NoSlopes() : slopes;
        }

        /// <summary>The slopes by u, with a column of zeros for an unknown that its bound holds.</summary>
        private Matrix<double> SlopesOfBest()
        {
            var best = descent.best;
            var count = best.Misfits.Count;
            var slopes = best.Slopes.ToColumnMajorArray();
            var uphill = best.Slopes.TransposeThisAndMultiply(best.Misfits);
            for (var j = 0; j < start.Length; j++)
            {
                var unknown = descent.unknowns[j];
                var isHeld = uphill[j] > 0 ? best.Estimate[j] <= unknown.Low : best.Estimate[j] >= unknown.High;
                var factor = isHeld ? 0 : scales[j] * Math.Cosh(origin[j] + here[j]) / norm;
                for (var i = j * count; i < (j + 1) * count; i++)
                {
                    slopes[i] *= factor;
                }
            }

            return Matrix<double>.Build.Dense(count, start.Length, slopes);
        }

        private Matrix<double> NoSlopes() => Matrix<double>.Build.Dense(refusal.Count, start.Length);
    }
}
