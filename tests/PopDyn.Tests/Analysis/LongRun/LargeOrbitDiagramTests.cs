using PopDyn.Analysis;
using PopDyn.Dynamics;
using PopDyn.Symbolic;

namespace PopDyn.Tests.Analysis.LongRun;

public sealed class LargeOrbitDiagramTests
{
    [Fact]
    public void A_diagram_of_many_megabytes_keeps_each_orbit_in_its_own_column()
    {
        var (x, r) = (new Variable("x"), new Parameter("r", 0));
        var diagram = new Map { [x] = x + r }.OrbitDiagram(r.In(0, 4096), [0], count: 4097, discard: 0, keep: 300);

        Assert.All([0, 1, 63, 64, 2000, 4096], i =>
            Assert.Equal(Enumerable.Range(1, 300).Select(step => (double)step * i), diagram[i])
        );
    }
}
