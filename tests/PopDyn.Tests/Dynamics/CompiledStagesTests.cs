using PopDyn.Dynamics;
using PopDyn.Dynamics.Integration;
using PopDyn.Symbolic;
using static PopDyn.Symbolic.Functions;

namespace PopDyn.Tests.Dynamics;

public sealed class CompiledStagesTests
{
    private static readonly Variable X = new("x"),
        Y = new("y");
    private static readonly Parameter A = new("a", 1.1);

    [Theory]
    [InlineData("cycles", Ending.Completed)]
    [InlineData("seasons", Ending.Completed)]
    [InlineData("blow-up", Ending.BlewUp)]
    [InlineData("undefined", Ending.Undefined)]
    public void A_run_is_the_same_to_the_last_bit_once_its_model_is_compiled(string name, Ending ending)
    {
        var flow = name switch
        {
            "cycles" => new Flow { [X] = A * X - 0.4 * X * Y, [Y] = 0.1 * X * Y - 0.4 * Y },
            "seasons" => new Flow { [X] = A * X * (1 - X) - If(Sin(Time) > 0, 0.3 * X, 0), [Y] = Exp(-X) - Y },
            "blow-up" => new Flow { [X] = A * X * X, [Y] = X },
            _ => new Flow { [X] = -A, [Y] = Sqrt(X) },
        };
        var (stages, plain) = (CompiledStages.Of(flow.Structure), Run(flow));
        Assert.Null(stages.Step);
        for (var i = 0; i < CompiledStages.StepsBeforeCompiling; i++)
        {
            stages.CountStep();
        }

        var compiled = Run(flow);

        Assert.NotNull(stages.Step);
        Assert.Equal((ending, plain.EndingMessage), (compiled.Ending, compiled.EndingMessage));
        Assert.Equal(
            [.. plain.Times, .. plain[X], .. plain[Y]],
            (double[])[.. compiled.Times, .. compiled[X], .. compiled[Y]]
        );
    }

    private static Trajectory Run(Flow flow) => new FlowSolver(flow.With(A, 1.3), [2, 1], from: 3, until: 40).Run();
}
