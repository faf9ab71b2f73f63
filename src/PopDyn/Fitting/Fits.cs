using PopDyn.Dynamics;
using PopDyn.Fitting.Estimation;
using PopDyn.Symbolic;

namespace PopDyn.Data;

/// <summary>Fits models to observations, and compares the fits.</summary>
public static class Fits
{
    /// <summary>
    /// Finds the parameters and the start that bring the model closest to the data, by least squares:
    /// <c>growth.Fit(yeast, [r, K])</c>. The model's own values are the first guess. A flow's time is the data's time;
    /// a map's step 0 is the first observation.
    /// </summary>
    /// <remarks>
    /// The method is Levenberg and Marquardt's with exact sensitivities, from your guess and from others that the data
    /// suggest. It gives the same result on every run.
    /// </remarks>
    /// <param name="model">Any map or flow.</param>
    /// <param name="data">The observations. Missing values are skipped, and times may repeat.</param>
    /// <param name="parameters">The parameters to estimate. The others keep their values.</param>
    /// <param name="columns">
    /// Which column measures which variable, as in <c>[(I, "in bed")]</c>. By default they pair by name, or by order if
    /// their counts match.
    /// </param>
    /// <param name="fixedStart">
    /// Starts that you know, as in <c>[(S, 760), (I, 3)]</c>. The others are estimated.
    /// </param>
    /// <param name="startGuess">
    /// First guesses at starts to estimate. Only a variable without a column needs one.
    /// </param>
    /// <param name="logErrors">
    /// Compares logarithms, so that an error of 10% counts the same in a small population as in a large one.
    /// </param>
    /// <param name="positive">Parameters that may not go below 0.</param>
    /// <param name="within">Bounds on parameters or starts, as in <c>[K.In(100, 1000)]</c>.</param>
    /// <param name="from">The time of the start, if it is earlier than the first observation.</param>
    /// <param name="step">How long a map's step lasts, in the data's unit of time. It is 1 unless you say.</param>
    /// <param name="oneStepAhead">
    /// Predicts each value of a map from the observation before it, and not along one orbit. Use it for a chaotic
    /// series.
    /// </param>
    public static FitResult<TModel> Fit<TModel>(
        this TModel model,
        Observations data,
        IReadOnlyList<Parameter> parameters,
        IReadOnlyList<(Variable Variable, string Column)>? columns = null,
        IReadOnlyList<(Variable Variable, double Value)>? fixedStart = null,
        IReadOnlyList<(Variable Variable, double Value)>? startGuess = null,
        bool logErrors = false,
        IReadOnlyList<Parameter>? positive = null,
        IReadOnlyList<SymbolRange>? within = null,
        double? from = null,
        double? step = null,
        bool oneStepAhead = false
    )
        where TModel : Model
    {
        ArgumentNullException.ThrowIfNull(model);
        ArgumentNullException.ThrowIfNull(data);
        ArgumentNullException.ThrowIfNull(parameters);
        var options = new FitOptions(parameters)
        {
            Columns = columns,
            FixedStart = fixedStart ?? [],
            StartGuess = startGuess ?? [],
            LogErrors = logErrors,
            Positive = positive ?? [],
            Within = within ?? [],
            From = from,
            Step = step,
            OneStepAhead = oneStepAhead,
        };
        return new(new FitProblem(model, data, options));
    }

    /// <summary>
    /// Ranks fits to the same data by AICc: <c>Fits.Compare(("Malthus", first), ("Verhulst", second))</c>.
    /// </summary>
    public static FitComparison Compare(params (string Name, FitResult Fit)[] fits) => new(fits);

    /// <summary>
    /// Ranks fits to the same data by AICc, naming each by its model's title or its place in the list.
    /// </summary>
    public static FitComparison Compare(params FitResult[] fits) => new(Named(fits));

    internal static (string Name, FitResult Fit)[] Named(FitResult[] fits)
    {
        var titles = Array.ConvertAll(fits, fit => fit.Model.Notes?.Title);
        string NameOf(int i) =>
            titles[i] switch
            {
                null => $"fit {i + 1}",
                var title when titles.Count(title.Equals) > 1 => $"{title} (fit {i + 1})",
                var title => title,
            };
        return [.. fits.Select((fit, i) => (NameOf(i), fit))];
    }
}
