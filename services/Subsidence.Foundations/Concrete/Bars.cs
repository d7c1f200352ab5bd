using Subsidence.Foundations.BuildingCode;
using Subsidence.V1;

namespace Subsidence.Foundations.Concrete;

/// <summary>The greatest factored moment on one layer of bars, in kN·m/m.</summary>
internal readonly record struct Peak(double Moment, string Combination)
{
    public Peak Or(double moment, string combination) => moment > Moment * (1 + 1e-9) ? new(moment, combination) : this;
}

/// <summary>The envelope of a slab's moments, by the way that the resisting bars run.</summary>
internal record struct MomentEnvelope(Peak BottomX, Peak BottomY, Peak TopX, Peak TopY)
{
    public readonly MomentEnvelope Turned => new(BottomY, BottomX, TopY, TopX);

    /// <param name="moment">Positive where it stretches the bottom.</param>
    public void AlongX(double moment, string combination) =>
        (BottomX, TopX) = (BottomX.Or(moment, combination), TopX.Or(-moment, combination));

    public void AlongY(double moment, string combination) =>
        (BottomY, TopY) = (BottomY.Or(moment, combination), TopY.Or(-moment, combination));
}

/// <summary>Chooses or checks the bars of a foundation.</summary>
internal static class Bars
{
    private const double ClosestMm = 100, WidestMm = 350, LeastBarMm = 10, SteelKgPerM3 = 7850;

    /// <param name="beams">The directions in which it acts as a strip under columns.</param>
    /// <param name="twoMeshes">A pad whose top is never stretched has only one.</param>
    /// <param name="oblong">A pad's side along y over its side along x.</param>
    public static Reinforcement Design(
        Section section, MomentEnvelope moments, (bool X, bool Y) beams, bool twoMeshes, CheckSheet sheet, double oblong = 1)
    {
        double share = !twoMeshes ? 1 : section.Materials.ThreeQuartersInEachMesh ? 0.75 : 0.5;
        double shrinkage = share * section.ShrinkageRatio * section.Thickness * 1e6;
        var (bandX, bandY) = (CentralBand(oblong), CentralBand(1 / oblong));
        (string Name, Peak Peak, bool IsBeam, double Band)[] layers =
        [
            ("bottom_x", moments.BottomX, beams.X, bandX), ("bottom_y", moments.BottomY, beams.Y, bandY),
            ("top_x", moments.TopX, beams.X, bandX), ("top_y", moments.TopY, beams.Y, bandY),
        ];
        var result = new Reinforcement { EffectiveDepthM = section.Depth };
        foreach (var (name, peak, isBeam, band) in layers[..(twoMeshes ? 4 : 2)])
        {
            var layer = Layer(section, name, peak.Moment, shrinkage, isBeam, band);
            result.Layers.Add(layer);
            sheet.Add(
                section.Materials.HasBarSpacingMm ? Guideline.Flexure : Guideline.ChosenFlexure, peak.Moment,
                section.MomentCapacity(layer.ProvidedMm2PerM / band), peak.Moment > 0 ? $"{peak.Combination}, {name}" : name);
            sheet.Add(Guideline.MinimumSteel, layer.MinimumMm2PerM, layer.ProvidedMm2PerM, name);
            sheet.Add(Guideline.WidestSpacing, layer.BarSpacingMm, WidestMm, name);
            sheet.Add(Guideline.ClosestSpacing, ClosestMm, layer.BarSpacingMm, name);
        }

        sheet.Add(Guideline.BarDiameter, LeastBarMm, section.BarMm);
        double toCentreMm = section.CoverMm + (section.BarMm / 2);
        if ((beams.X || beams.Y) && (section.Thickness > 0.9 + 1e-9 || section.Depth > 0.75 + 1e-9))
        {
            (result.SideFaceHeightM, result.SideFaceSteelMm2) = SideFace(section, toCentreMm);
        }

        if (section.Materials.Massive)
        {
            result.SkinBarMm2 = SkinBar(toCentreMm, spacingMm: 200);
        }

        return result;
    }

    /// <summary>CSA A23.3 10.6.2: the height to cover in m, and the steel of both faces in mm².</summary>
    public static (double Height, double Steel) SideFace(Section section, double sideToBarMm)
    {
        double height = Math.Max(0, (section.Thickness / 2) - (2 * (section.Thickness - section.Depth)));
        return (height, (section.Materials.InteriorExposure ? 0.008 : 0.01) * 2 * height * 1000 * 2 * sideToBarMm);
    }

    /// <summary>mm², and never less than a 10 mm bar at 200 mm.</summary>
    public static double SkinBar(double coverToCentreMm, double spacingMm) =>
        Math.Max(1.6 * coverToCentreMm * spacingMm / 100, Section.BarArea(LeastBarMm) * spacingMm / 200);

    /// <summary>kg of mesh, without laps or hooks.</summary>
    public static double Mass(Reinforcement bars, double areaM2) =>
        bars.Layers.Sum(layer => layer.ProvidedMm2PerM) * 1e-6 * areaM2 * SteelKgPerM3;

    // ACI 318M-11 15.4.4.2 puts 2/(β + 1) of an oblong pad's short bars in its central square. An even mesh is that dense throughout.
    private static double CentralBand(double acrossOverAlong) => Math.Max(1, 2 * acrossOverAlong / (acrossOverAlong + 1));

    private static BarLayer Layer(Section section, string name, double moment, double shrinkage, bool isBeam, double band)
    {
        var materials = section.Materials;
        double computed = band * section.SteelFor(moment), least = shrinkage, area = Section.BarArea(section.BarMm);
        if (isBeam && moment > 0)
        {
            double usual = (materials.HasStripSteelRatio ? materials.StripSteelRatio : 0.0025) * section.Depth * 1e6;
            double lowest = (materials.HasReducedStripSteelRatio ? materials.ReducedStripSteelRatio : 0.0015) * section.Depth * 1e6;
            least = Math.Max(least, Math.Max(lowest, Math.Min(usual, computed * 4 / 3)));
        }

        double spacing = materials.HasBarSpacingMm
            ? materials.BarSpacingMm
            : Math.Clamp(10 * Math.Floor(100 * area / Math.Max(computed, least)), ClosestMm, WidestMm);
        return new BarLayer
        {
            Name = name,
            MomentKnMPerM = moment,
            ComputedMm2PerM = computed,
            MinimumMm2PerM = least,
            ProvidedMm2PerM = 1000 * area / spacing,
            BarDiameterMm = section.BarMm,
            BarSpacingMm = spacing,
        };
    }
}
