using System.Globalization;
using Plotly.NET;
using PopDyn.Dynamics;
using PopDyn.Notebook.Figures.Engine;
using PopDyn.Symbolic;

namespace PopDyn.Notebook.Figures;

public static partial class Plot
{
    /// <summary>
    /// Any figure with a slider, as in <c>Plot.Slider(r.In(2.5, 4), value => Plot.TimeSeries(model.With(r, value),
    /// [0.1], 30))</c>. Every position is drawn beforehand, so the slider works in a saved page. It opens near
    /// <paramref name="start"/>, or near the parameter's own value.
    /// </summary>
    public static GenericChart Slider(SymbolRange range, Func<double, GenericChart> figure, double? start = null) =>
        Sliders.Over(
            Labels.Of(range.Symbol),
            range.ToExtent(),
            start ?? (range.Symbol as Parameter)?.Value ?? range.At(0.5),
            figure
        );

    /// <summary>
    /// A figure with a slider over a range of numbers, as in <c>Plot.Slider("start", 0, 1, x0 => ...)</c>. It opens at
    /// <paramref name="start"/>, or in the middle.
    /// </summary>
    public static GenericChart Slider(
        string name,
        double from,
        double to,
        Func<double, GenericChart> figure,
        double? start = null
    ) => Sliders.Over(name, new Extent(from, to), start ?? (from + to) / 2, figure);

    /// <summary>
    /// A figure with a slider over a list of values, as in <c>Plot.Slider("steps", [1, 2, 4, 8], n => ...)</c>. It
    /// opens at the first.
    /// </summary>
    public static GenericChart Slider<T>(string name, IEnumerable<T> values, Func<T, GenericChart> figure) =>
        SliderOverList(name, values, figure, _ => 0);

    /// <summary>
    /// A figure with a slider over a list of values, which opens at the value <paramref name="start"/>.
    /// </summary>
    public static GenericChart Slider<T>(string name, IEnumerable<T> values, Func<T, GenericChart> figure, T start) =>
        SliderOverList(name, values, figure, all =>
            Array.IndexOf(all, start) is >= 0 and var index
                ? index
                : throw new ArgumentException(
                    string.Create(
                        CultureInfo.InvariantCulture,
                        $"The slider cannot start at {start}, which is not in its list of values."
                    )
                )
        );

    /// <summary>
    /// Draws a model, or with a slider each of the models along it, opening nearest the model's own value.
    /// </summary>
    private static GenericChart WithSlider<TModel>(TModel model, SymbolRange? slider, Func<TModel, GenericChart> figure)
        where TModel : Model
    {
        ArgumentNullException.ThrowIfNull(model);
        return slider switch
        {
            null => figure(model),
            { Symbol: Parameter parameter } => Slider(
                slider,
                value => figure((TModel)model.With(parameter, value)),
                model[parameter]
            ),
            _ => throw new ArgumentException(
                $"slider: takes a parameter, but {slider.Symbol} is a variable. "
                    + "To vary a start, write Plot.Slider(\"start\", 0, 1, value => …) around the figure."
            ),
        };
    }

    private static GenericChart SliderOverList<T>(
        string name,
        IEnumerable<T> values,
        Func<T, GenericChart> figure,
        Func<T[], int> start
    )
    {
        var all = AtMost(Sliders.MostPositions, values, "slider values");
        var labels = all is double[] numbers
            ? Sliders.Labels(numbers)
            : Array.ConvertAll(all, value => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "");
        return Sliders.Over(name, labels, start(all), position => figure(all[position]));
    }
}
