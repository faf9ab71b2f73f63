namespace PopDyn.Dynamics.Integration;

/// <summary>
/// Detects stiffness by trial: when explicit steps are so short that very many remain, the implicit method gets a turn,
/// and keeps it for as long as its steps are clearly longer.
/// </summary>
internal sealed class MethodChooser(RateFunction function)
{
    /// <summary>Explicit steps before the implicit method's turn. Each turn that fails doubles it.</summary>
    private const int FirstPatience = 200;

    /// <summary>Implicit steps in which to grow long.</summary>
    private const int TrialSteps = 30;

    /// <summary>With fewer explicit steps left than this, a turn cannot repay its cost.</summary>
    private const int ManySteps = 2000;

    // The least length of an implicit step, in explicit steps.
    private const double LeastGainOnTrial = 1e-3;
    private const double LeastGainAfterTrial = 2;

    /// <summary>Bounds the time spent on factorising, which grows as the cube of the dimension.</summary>
    private const double MostImplicitWork = 2e10;

    private readonly DormandPrince explicitMethod = new(function);
    private Radau? implicitMethod;
    private bool isImplicit;
    private int patience = FirstPatience;
    private int stepsSinceChange;
    private double explicitLength;
    private double implicitWork;

    public IStepper Method => isImplicit ? implicitMethod! : explicitMethod;

    /// <summary>Takes note of an attempt, given the length that the next one will have.</summary>
    public void Record(double length, double remaining)
    {
        stepsSinceChange++;
        if (isImplicit)
        {
            ConsiderExplicit(length);
        }
        else if (stepsSinceChange > patience)
        {
            ConsiderImplicit(length, remaining);
        }
    }

    private void ConsiderImplicit(double length, double remaining)
    {
        if (remaining > ManySteps * length && implicitWork + TrialSteps * WorkOfOneStep < MostImplicitWork)
        {
            implicitMethod ??= new(function);
            isImplicit = true;
            explicitLength = length;
            stepsSinceChange = 0;
        }
    }

    private void ConsiderExplicit(double length)
    {
        implicitWork += WorkOfOneStep;
        var leastGain = stepsSinceChange > TrialSteps ? LeastGainAfterTrial : LeastGainOnTrial;
        if (implicitWork > MostImplicitWork || length < leastGain * explicitLength)
        {
            var wasUseful = stepsSinceChange > 2 * TrialSteps;
            patience = wasUseful ? FirstPatience : 2 * patience;
            isImplicit = false;
            stepsSinceChange = 0;
        }
    }

    private double WorkOfOneStep => 10 * Math.Pow(function.Dimension, 3);
}
