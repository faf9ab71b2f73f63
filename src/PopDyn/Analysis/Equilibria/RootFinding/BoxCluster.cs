using PopDyn.Stopping;
using PopDyn.Symbolic.Intervals;

namespace PopDyn.Analysis.Equilibria.RootFinding;

/// <summary>Undecided boxes that touch or nearly touch, with the smallest box that holds them all.</summary>
internal sealed class BoxCluster
{
    // Each cluster costs several runs of Newton's method, so past this many a box joins the latest.
    private const int MostClusters = 200;

    // However thin a box is, it reaches this share of its distance from 0.
    private const double LeastReach = 1e-12;

    private Interval[] reach;

    private BoxCluster(Interval[] box)
    {
        Hull = box;
        Members = [box];
        reach = Reach(box);
    }

    public Interval[] Hull { get; private set; }

    public List<Interval[]> Members { get; }

    public static List<BoxCluster> Of(IEnumerable<Interval[]> boxes)
    {
        List<BoxCluster> clusters = [];
        foreach (var box in boxes.OrderBy(box => box[0].Low))
        {
            Interruption.ThrowIfRequested();
            var joined = new BoxCluster(box);
            while (joined.PartnerAmong(clusters) is { } partner)
            {
                clusters.Remove(partner);
                partner.Absorb(joined);
                joined = partner;
            }

            clusters.Add(joined);
        }

        return clusters;
    }

    private static Interval[] Reach(Interval[] box) =>
        Array.ConvertAll(box, side => Interval.Around(side.Middle, side.Width + LeastReach * side.Magnitude));

    private BoxCluster? PartnerAmong(List<BoxCluster> clusters) =>
        clusters.FindLast(other => other.reach.Overlaps(reach))
        ?? (clusters.Count == MostClusters ? clusters[^1] : null);

    private void Absorb(BoxCluster other)
    {
        Members.AddRange(other.Members);
        Hull = Hull.Hull(other.Hull);
        reach = Reach(Hull);
    }
}
