using PopDyn.Analysis;
using PopDyn.Demography;
using PopDyn.Dynamics;
using PopDyn.Saving;

namespace PopDyn.Data;

/// <summary>
/// Takes results to a spreadsheet or another program, as CSV with commas, decimal points and every digit.
/// </summary>
public static class CsvExport
{
    /// <summary>The run as CSV: the step or time, and then each variable.</summary>
    public static string ToCsv(this Trajectory run) => ResultTables.Of(run).ToText();

    /// <summary>
    /// Saves the table that <c>ToCsv()</c> gives, as in <c>Save("result.csv")</c>, and gives the file's full path. A
    /// plain name puts it beside the notebook. Saving again replaces it. Any other file of that name, or one that was
    /// edited since, is replaced only with <c>replace: true</c>.
    /// </summary>
    public static string Save(this Trajectory run, string path, bool replace = false) =>
        ResultTables.Of(run).Save(path, replace);

    /// <summary>The projection as CSV: the step, the number in each stage, and the total.</summary>
    public static string ToCsv(this Projection run) => ResultTables.Of(run).ToText();

    /// <summary>Saves it as a .csv file. A file of your own is replaced only with <c>replace: true</c>.</summary>
    public static string Save(this Projection run, string path, bool replace = false) =>
        ResultTables.Of(run).Save(path, replace);

    /// <summary>
    /// The diagram as CSV, with a row for each point: the parameter and the value, or NA where the orbit escapes.
    /// </summary>
    public static string ToCsv(this OrbitDiagram diagram) => ResultTables.Of(diagram).ToText();

    /// <summary>Saves it as a .csv file. A file of your own is replaced only with <c>replace: true</c>.</summary>
    public static string Save(this OrbitDiagram diagram, string path, bool replace = false) =>
        ResultTables.Of(diagram).Save(path, replace);

    /// <summary>The curve as CSV: the parameter, the exponent and its uncertainty.</summary>
    public static string ToCsv(this LyapunovCurve curve) => ResultTables.Of(curve).ToText();

    /// <summary>Saves it as a .csv file. A file of your own is replaced only with <c>replace: true</c>.</summary>
    public static string Save(this LyapunovCurve curve, string path, bool replace = false) =>
        ResultTables.Of(curve).Save(path, replace);

    /// <summary>
    /// The basins as CSV, with a row for each start: its place in <c>basins.Attractors</c>, or NA, and its outcome in
    /// words.
    /// </summary>
    public static string ToCsv(this Basins basins) => ResultTables.Of(basins).ToText();

    /// <summary>Saves it as a .csv file. A file of your own is replaced only with <c>replace: true</c>.</summary>
    public static string Save(this Basins basins, string path, bool replace = false) =>
        ResultTables.Of(basins).Save(path, replace);

    /// <summary>The map as CSV, with a row for each cell: its centre, and its outcome in words.</summary>
    public static string ToCsv(this OutcomeMap outcomes) => ResultTables.Of(outcomes).ToText();

    /// <summary>Saves it as a .csv file. A file of your own is replaced only with <c>replace: true</c>.</summary>
    public static string Save(this OutcomeMap outcomes, string path, bool replace = false) =>
        ResultTables.Of(outcomes).Save(path, replace);

    /// <summary>
    /// The branches as CSV, with a row for each point: its branch, stability and period, which point of the cycle it
    /// is, the parameter, and each variable.
    /// </summary>
    public static string ToCsv(this BifurcationSet found) => ResultTables.Of(found).ToText();

    /// <summary>Saves it as a .csv file. A file of your own is replaced only with <c>replace: true</c>.</summary>
    public static string Save(this BifurcationSet found, string path, bool replace = false) =>
        ResultTables.Of(found).Save(path, replace);

    /// <summary>Saves it as a .csv file. A file of your own is replaced only with <c>replace: true</c>.</summary>
    public static string Save(this Observations data, string path, bool replace = false) =>
        CsvTable.Save(path, replace, text => text.Write(data.ToCsv()));

    /// <summary>Saves it as a .csv file. A file of your own is replaced only with <c>replace: true</c>.</summary>
    public static string Save(this LifeTable table, string path, bool replace = false) =>
        CsvTable.Save(path, replace, text => text.Write(table.ToCsv()));

    /// <summary>Saves it as a .csv file. A file of your own is replaced only with <c>replace: true</c>.</summary>
    public static string Save(this ProjectionMatrix matrix, string path, bool replace = false) =>
        CsvTable.Save(path, replace, text => text.Write(matrix.ToCsv()));
}
