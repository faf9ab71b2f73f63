using System.Globalization;
using Plotly.NET;
using PopDyn.Dynamics;
using PopDyn.Notebook.Figures.Engine.Geometry;
using PopDyn.Notebook.Figures.Engine.Sketching;
using PopDyn.Notebook.Figures.Sliders;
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
        SliderFigure.OverRange(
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
    ) => SliderFigure.OverRange(name, new Extent(from, to), start ?? (from + to) / 2, figure);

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
        SliderOverList(name, values, figure, all => PositionInList(all, start));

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
        var all = FigureInput.AtMost(SliderValues.Most, values, "slider values");
        var labels = all is double[] numbers
            ? SliderValues.Names(numbers)
            : Array.ConvertAll(all, value => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "");
        return SliderFigure.OverList(name, labels, start(all), position => figure(all[position]));
    }

    private static int PositionInList<T>(T[] values, T start)
    {
        var position = Array.IndexOf(values, start);
        if (position < 0)
        {
            var named = Convert.ToString(start, CultureInfo.InvariantCulture);
            throw new ArgumentException($"The slider cannot start at {named}, which is not in its list of values.");
        }

        return position;
    }
}
