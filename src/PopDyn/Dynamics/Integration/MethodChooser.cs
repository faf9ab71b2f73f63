namespace PopDyn.Dynamics.Integration;

/// <summary>
/// Detects stiffness by trial: when explicit steps are so short that very many remain, the implicit method gets a turn,
/// and keeps it for as long as its steps are clearly longer.
/// </summary>
internal sealed class MethodChooser(RateFunction function)
{
    private const int FirstPatience = 200;
    private const int TrialSteps = 30;
    private const int ManySteps = 2000;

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
        if (
            !isImplicit
            && stepsSinceChange > patience
            && remaining > ManySteps * length
            && implicitWork + TrialSteps * WorkOfOneStep < MostImplicitWork
        )
        {
            (isImplicit, explicitLength, stepsSinceChange) = (true, length, 0);
            implicitMethod ??= new(function);
        }
        else if (
            isImplicit
            && (
                (implicitWork += WorkOfOneStep) > MostImplicitWork
                || length < (stepsSinceChange > TrialSteps ? 2 : 1e-3) * explicitLength
            )
        )
        {
            patience = stepsSinceChange > 2 * TrialSteps ? FirstPatience : 2 * patience;
            (isImplicit, stepsSinceChange) = (false, 0);
        }
    }

    private double WorkOfOneStep => 10 * Math.Pow(function.Dimension, 3);
}
