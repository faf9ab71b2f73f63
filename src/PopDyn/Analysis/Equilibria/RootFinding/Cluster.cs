using PopDyn.Symbolic.Intervals;

namespace PopDyn.Analysis.Equilibria.RootFinding;

/// <summary>Undecided boxes that touch or nearly touch, with the smallest box that holds them all.</summary>
internal sealed class Cluster
{
    private const int MostClusters = 200;

    private Interval[] reach;

    private Cluster(Interval[] box) => (Hull, Members, reach) = (box, [box], Reach(box));

    public Interval[] Hull { get; private set; }

    public List<Interval[]> Members { get; }

    public static List<Cluster> Of(IEnumerable<Interval[]> boxes)
    {
        List<Cluster> clusters = [];
        foreach (var box in boxes.OrderBy(box => box[0].Low))
        {
            var joined = new Cluster(box);
            while (
                clusters.FindLastIndex(other => other.reach.Overlaps(joined.reach)) is var index
                && (index >= 0 || clusters.Count == MostClusters)
            )
            {
                index = index < 0 ? clusters.Count - 1 : index;
                clusters[index].Absorb(joined);
                joined = clusters[index];
                clusters.RemoveAt(index);
            }

            clusters.Add(joined);
        }

        return clusters;
    }

    private static Interval[] Reach(Interval[] box) =>
        Array.ConvertAll(box, side => Interval.Around(side.Middle, side.Width + 1e-12 * side.Magnitude));

    private void Absorb(Cluster other)
    {
        Members.AddRange(other.Members);
        Hull = Hull.Hull(other.Hull);
        reach = Reach(Hull);
    }
}
