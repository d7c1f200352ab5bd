using Subsidence.V1;

namespace Subsidence.Foundations.Slopes;

/// <summary>Finds where a user's circle meets the surface.</summary>
internal static class GivenCircle
{
    /// <summary>Of the masses that it cuts off, the least safe. Null where it cuts off none that could slide.</summary>
    public static Slip? Of(SlipCircle circle, SlopeGeometry section, Slicer slicer)
    {
        var whole = new Slip(default, default, new(circle.CentreDistanceM, circle.CentreLevelM), circle.RadiusM);
        double allowance = 1e-9 * circle.RadiusM;
        List<Spot> ends = [];
        foreach (var (index, panel) in section.Panels.Index())
        {
            var (first, second) = whole.Crossings(panel.Surface);
            ends.AddRange(new[] { first, second }
                .Where(x => x >= panel.FromM - allowance && x <= panel.ToM + allowance && panel.Surface.At(x) <= whole.Centre.Y + allowance)
                .Select(x => Math.Clamp(x, panel.FromM, panel.ToM)).Select(x => new Spot(x, panel.Surface.At(x))));
            double level = whole.LevelAt(panel.FromM), before = section.Panels[Math.Max(0, index - 1)].Surface.At(panel.FromM);
            if (Math.Abs(panel.FromM - whole.Centre.X) < whole.RadiusM && (level - before) * (level - panel.Surface.At(panel.FromM)) < 0)
            {
                ends.Add(new(panel.FromM, level));
            }
        }

        ends.Sort((one, other) => one.X.CompareTo(other.X));
        return ends.Zip(ends.Skip(1), (left, right) => whole with { Left = left, Right = right })
            .Where(slip => slip.ChordM > 1e-6 * circle.RadiusM)
            .Select(slip => (Slip: (Slip?)slip, Factor: slicer.Cut(slip, 0) ? slicer.SafetyFactor(section.Method) : double.NaN))
            .Where(each => each.Factor >= 0).OrderBy(each => each.Factor).FirstOrDefault().Slip;
    }
}
