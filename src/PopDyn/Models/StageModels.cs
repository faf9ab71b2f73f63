using PopDyn.Data;
using PopDyn.Demography;
using static PopDyn.Models.Glossary;

namespace PopDyn.Models;

/// <summary>
/// Projection matrices (chapters 05 and 06). A step is a year, and each entry counts individuals for each individual of
/// the year before.
/// </summary>
public static class StageModels
{
    /// <summary>The smallest structured population: juveniles, and adults that may live on.</summary>
    public static ProjectionMatrix JuvenilesAndAdults =>
        field ??= new ProjectionMatrix(
            new[,]
            {
                { 0, 10 },
                { 0.1, 0.2 },
            },
            ["juvenile", "adult"]
        ).About("Juveniles and adults", TeachingExample);

    /// <summary>A Leslie matrix of three ages, with λ = 1.5.</summary>
    public static ProjectionMatrix Beetle =>
        field ??= new ProjectionMatrix(
            new[,]
            {
                { 0, 4, 3 },
                { 0.5, 0, 0 },
                { 0, 0.25, 0 },
            },
            ["age 0", "age 1", "age 2"]
        ).About("A beetle", TeachingExample);

    /// <summary>A beetle that breeds only in its third year, so that its numbers cycle for ever.</summary>
    public static ProjectionMatrix BreedsOnce =>
        field ??= new ProjectionMatrix(
            new[,]
            {
                { 0, 0, 6 },
                { 1.0 / 2, 0, 0 },
                { 0, 1.0 / 3, 0 },
            },
            ["age 0", "age 1", "age 2"]
        ).About("A beetle that breeds once", TeachingExample);

    /// <summary>Female right whales, which return to the mature stage after each calf.</summary>
    public static ProjectionMatrix RightWhale => field ??= new ProjectionMatrix(
            new[,]
            {
                { 0, 0, 0, 0.3 },
                { 0.92, 0.86, 0, 0 },
                { 0, 0.08, 0.8, 0.88 },
                { 0, 0.02, 0.19, 0 },
            },
            ["calf", "immature", "mature", "reproductive"]
        ).WithBirths((0, 3)).About("The right whale", TeachingExample);

    /// <summary>Female killer whales, which live long after they stop breeding.</summary>
    public static ProjectionMatrix KillerWhale =>
        field ??= Datasets
            .Matrix("killer-whale")
            .About("The killer whale", "Brault and Caswell 1993, Ecology 74: 1444–1454.");

    /// <summary>Female loggerhead turtles, in seven stages and in decline.</summary>
    public static ProjectionMatrix Loggerhead =>
        field ??= Datasets
            .Matrix("loggerhead")
            .About("The loggerhead turtle", "Crouse, Crowder and Caswell 1987, Ecology 68: 1412–1423.");

    /// <summary>Teasel, which flowers once and dies. Its offspring enter four stages.</summary>
    public static ProjectionMatrix Teasel =>
        field ??= Datasets
            .Matrix("teasel")
            .WithBirths((0, 5), (2, 5), (3, 5), (4, 5))
            .About("Teasel", "Caswell 2001, Matrix Population Models, example 5.2.");
}
