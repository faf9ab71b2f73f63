using PopDyn.Analysis;
using PopDyn.Dynamics;
using PopDyn.Symbolic;

namespace PopDyn.Demography;

public sealed partial class ProjectionMatrix
{
    /// <summary>
    /// The same model as equations, to which you can add crowding or a harvest. The variables take the names that you
    /// gave the stages; they are n0, n1 and so on if the stages are only numbered ("age 0"), or if a name cannot be
    /// that of a variable.
    /// </summary>
    public Map ToMap() => LinearMaps.From(StageVariables(), (i, j) => entries[i, j], new double[Size]);

    private Variable[] StageVariables()
    {
        Variable[] numbered = [.. Stages.Select((_, i) => new Variable($"n{i}"))];
        try
        {
            Variable[] named = [.. Stages.Select(stage => new Variable(stage))];
            return
                Stages.Any(stage => stage.Contains(' ') && char.IsDigit(stage[^1])) || named.Distinct().Count() < Size
                ? numbered
                : named;
        }
        catch (ArgumentException)
        {
            return numbered;
        }
    }
}
