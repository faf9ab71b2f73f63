using System.Reflection;
using PopDyn.Demography;
using PopDyn.Dynamics;
using PopDyn.Reporting;

namespace PopDyn.Models;

/// <summary>The list of named models. Put <c>Catalogue.All</c> on the last line of a cell to see it.</summary>
public sealed class Catalogue : IReportable
{
    private static readonly Type[] Topics =
    [
        typeof(LinearModels),
        typeof(StageModels),
        typeof(SingleSpecies),
        typeof(PredatorPrey),
        typeof(Competition),
        typeof(Mutualism),
        typeof(Epidemics),
        typeof(Prototypes),
    ];

    private Catalogue()
    {
        Models = Find<Model>();
        Matrices = Find<ProjectionMatrix>();
    }

    /// <summary>Every named model.</summary>
    public static Catalogue All => field ??= new();

    /// <summary>The maps and flows, by the code that makes each, such as "SingleSpecies.Ricker".</summary>
    public IReadOnlyDictionary<string, Model> Models { get; }

    /// <summary>The projection matrices, by the code that makes each, such as "StageModels.Teasel".</summary>
    public IReadOnlyDictionary<string, ProjectionMatrix> Matrices { get; }

    /// <inheritdoc/>
    public Report ToReport() =>
        Report.Empty.Table(
            ["write", "model", "kind"],
            [
                .. Models.Select(entry =>
                    new[]
                    {
                        entry.Key,
                        entry.Value.Notes!.Title,
                        $"{(entry.Value is Map ? "map" : "flow")}, "
                            + $"{Words.Count(entry.Value.Variables.Count, "variable")}",
                    }
                ),
                .. Matrices.Select(entry =>
                    new[]
                    {
                        entry.Key,
                        entry.Value.Credit!.Value.Title,
                        $"matrix, {Words.Count(entry.Value.Size, "stage")}",
                    }
                ),
            ]
        );

    /// <inheritdoc/>
    public override string ToString() => ToReport().ToString();

    // By reflection, so that a new model cannot be left out. A method is listed with its default arguments.
    private static System.Collections.ObjectModel.ReadOnlyDictionary<string, T> Find<T>() =>
        new(
            new OrderedDictionary<string, T>(
                from topic in Topics
                from method in topic
                    .GetMethods(BindingFlags.Public | BindingFlags.Static)
                    .OrderBy(method => method.MetadataToken)
                where method.ReturnType.IsAssignableTo(typeof(T))
                select KeyValuePair.Create(
                    $"{topic.Name}.{(method.IsSpecialName ? method.Name["get_".Length..] : $"{method.Name}()")}",
                    (T)method.Invoke(null, [.. method.GetParameters().Select(parameter => parameter.DefaultValue)])!
                )
            )
        );
}
