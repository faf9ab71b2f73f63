namespace PopDyn.Analysis.LongRun.Attractors;

/// <summary>Finds the fates of the orbits from a grid's cells. Each thread has its own.</summary>
internal interface IOrbitClassifier
{
    /// <summary>
    /// Reports one fate for each cell from <paramref name="first"/> on, in any order. A fate is good only during its
    /// report.
    /// </summary>
    void Classify(int first, int count, Action<int, OrbitFate> report);
}
