using PopDyn.Dynamics;
using static PopDyn.Models.Glossary;
using static PopDyn.Symbolic.Functions;

namespace PopDyn.Models;

/// <summary>
/// The simplest equations that show a kind of behaviour, with no organism in mind (chapters 09, 10, 16 and 17).
/// </summary>
public static class Prototypes
{
    /// <summary>x′ = x + μ − x²: two fixed points appear as μ passes 0.</summary>
    public static Map Fold => field ??= Define("The fold", TeachingExample, s =>
        {
            var x = s.Variable("x", "the state (no unit)");
            var mu = s.Parameter("mu", 0.25, "distance from the bifurcation (no unit)");
            return new Map { [x] = x + mu - Pow(x, 2) };
        });

    /// <summary>x′ = x + μx − x³: one fixed point becomes three as μ passes 0.</summary>
    public static Map Pitchfork => field ??= Define("The pitchfork", TeachingExample, s =>
        {
            var x = s.Variable("x", "the state (no unit)");
            var mu = s.Parameter("mu", 0.25, "distance from the bifurcation (no unit)");
            return new Map { [x] = x + mu * x - Pow(x, 3) };
        });

    /// <summary>Hénon's map, with its strange attractor.</summary>
    public static Map Henon =>
        field ??= Define("Hénon's map", "Hénon 1976, A two-dimensional mapping with a strange attractor.", s =>
        {
            var x = s.Variable("x", "first coordinate (no unit)");
            var y = s.Variable("y", "second coordinate (no unit)");
            var a = s.Parameter("a", 1.4, "strength of the folding (no unit)");
            var b = s.Parameter("b", 0.3, "factor by which areas shrink (per step)");
            return new Map { [x] = 1 - a * Pow(x, 2) + y, [y] = b * x };
        });

    /// <summary>
    /// The general linear flow in the plane: a node, saddle, focus or centre, by its trace and determinant.
    /// </summary>
    public static Flow Planar => field ??= Define("A linear flow in the plane", TeachingExample, s =>
        {
            var x = s.Variable("x", "first coordinate (no unit)");
            var y = s.Variable("y", "second coordinate (no unit)");
            var a = s.Parameter("a", -0.5, "effect of x on x (per unit of time)");
            var b = s.Parameter("b", 1, "effect of y on x (per unit of time)");
            var c = s.Parameter("c", -1, "effect of x on y (per unit of time)");
            var d = s.Parameter("d", -0.5, "effect of y on y (per unit of time)");
            return new Flow { [x] = a * x + b * y, [y] = c * x + d * y };
        });

    /// <summary>x″ + px′ + qx = 0 as two first-order equations.</summary>
    public static Flow Oscillator => field ??= Define("A damped oscillator", TeachingExample, s =>
        {
            var x = s.Variable("x", "distance from rest (any unit)");
            var y = s.Variable("y", "velocity (units of x per unit of time)");
            var p = s.Parameter("p", 0.5, "damping (per unit of time)");
            var q = s.Parameter("q", 1, "restoring force (per unit of time squared)");
            return new Flow { [x] = y, [y] = -q * x - p * y };
        });

    /// <summary>A flow whose orbits wind onto the circle of radius √μ, born at μ = 0 in a Hopf bifurcation.</summary>
    public static Flow LimitCycle => field ??= Define("A limit cycle", TeachingExample, s =>
        {
            var x = s.Variable("x", "first coordinate (no unit)");
            var y = s.Variable("y", "second coordinate (no unit)");
            var mu = s.Parameter("mu", 0.25, "distance from the bifurcation (no unit)");
            var growth = mu - Pow(x, 2) - Pow(y, 2);
            return new Flow { [x] = growth * x - y, [y] = x + growth * y };
        });

    /// <summary>
    /// The general Lotka–Volterra family. The signs of a₁₂ and a₂₁ make it predation, competition or mutualism.
    /// </summary>
    public static Flow TwoSpecies => field ??= Define("Two species with linear per-capita rates", TeachingExample, s =>
        {
            var x = s.Variable("x", "the first species (number)");
            var y = s.Variable("y", "the second species (number)");
            var r1 = s.Parameter("r1", 1.1, "growth rate of the first species when rare (per unit of time)");
            var r2 = s.Parameter("r2", -0.4, "growth rate of the second species when rare (per unit of time)");
            var a11 = s.Parameter(
                "a11",
                -0.055,
                "effect of x on the growth rate of x (per individual and unit of time)"
            );
            var a12 = s.Parameter("a12", -0.4, "effect of y on the growth rate of x (per individual and unit of time)");
            var a21 = s.Parameter("a21", 0.1, "effect of x on the growth rate of y (per individual and unit of time)");
            var a22 = s.Parameter("a22", 0, "effect of y on the growth rate of y (per individual and unit of time)");
            return new Flow { [x] = x * (r1 + a11 * x + a12 * y), [y] = y * (r2 + a21 * x + a22 * y) };
        });
}
