using Subsidence.Core.Explanations;
using Subsidence.Core.Inputs;
using Subsidence.Foundations.CoastalManual;
using static Subsidence.Core.Explanations.Figure;

namespace Subsidence.Foundations.Slopes;

/// <summary>Warns of a section's implausible input: above all, of depths given as levels, or levels on another datum.</summary>
internal static class SlopeInputs
{
    public static void Warn(SlopeGeometry section, Worksheet sheet)
    {
        var request = section.Request;
        UsualInputs.Check(request, section.Strata, sheet);
        double toe = section.Surface.Levels.Min(), crest = section.Surface.Levels.Max(), far = Math.Max(30, 3 * section.ScaleM);
        double bottom = section.GroundLevelM - section.Strata.SoilBottomM;
        void Near(string path, double[] levels, double lowest)
        {
            if (levels.Length > 0 && (levels.Max() < lowest - 1e-9 || levels.Min() > crest + far))
            {
                sheet.Warn(
                    "level_far_from_section",
                    "",
                    $"{path} lies about level {Rounded(levels.Average())}, but the surface lies between {Exact(toe)} and {Exact(crest)}. "
                    + "Levels are heights above one datum, and not depths.").About(path);
            }
        }

        Near("water_line", [.. request.WaterLine.Select(point => point.LevelM)], Math.Max(Math.Min(bottom, toe), toe - far));
        Near("ground_level_m", [section.GroundLevelM], toe - far);
        foreach (var (index, top) in request.LayerTops.Index())
        {
            Near(
                FieldPath.Element("layer_tops", top.Name, index),
                [.. top.Points.Select(point => point.LevelM)],
                Math.Min(bottom, toe - far));
        }

        foreach (var (index, load) in request.LineLoads.Index())
        {
            Near(FieldPath.Element("line_loads", load.Name, index), load.HasLevelM ? [load.LevelM] : [], toe - far);
        }

        foreach (var (index, zone) in request.CompactionPileZones.Index())
        {
            Near(FieldPath.Element("compaction_pile_zones", zone.Name, index), [zone.TopLevelM, zone.BottomLevelM], toe - far);
        }
    }
}
