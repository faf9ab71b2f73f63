using PopDyn.Symbolic.Trees;

namespace PopDyn.Symbolic;

/// <summary>A quantity that changes as a model runs, such as the size of a population.</summary>
/// <param name="name">How it is written in equations, as in <c>new Variable("x")</c>.</param>
public sealed class Variable(string name) : Symbol('v', name)
{
    /// <summary>
    /// The value that this variable had <paramref name="lag"/> steps (in a map) or units of time (in a flow) ago.
    /// </summary>
    /// <param name="lag">A whole number in a map. In a flow, a number or a formula of parameters.</param>
    public Expr Delayed(Expr lag) => lag is Constant { Value: 0 } ? this : new Delay(this, lag);
}
