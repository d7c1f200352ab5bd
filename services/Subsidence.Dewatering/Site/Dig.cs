using Subsidence.Core;
using Subsidence.V1;

namespace Subsidence.Dewatering.Site;

internal readonly record struct DigStage(string Name, double StartDay, double DiggingDay, double EndDay, double Floor);

/// <summary>The base of a tight layer under a floor. The head there lies between the floor and that of an aquifer beneath.</summary>
/// <param name="Held">The weight of the soil above, in metres of water.</param>
/// <param name="Share">Of the resistance between the two, the part that lies above.</param>
internal readonly record struct UpliftPlane(double Floor, double Depth, double Held, double Share)
{
    /// <summary>In metres of water, from the aquifer's depth to water.</summary>
    public double PressureAt(double waterDepth) => Depth - Floor + (Share * (Floor - waterDepth));

    /// <summary>The aquifer's depth to water that gives a safety factor.</summary>
    public double WaterDepthFor(double factor) => Floor + ((Depth - Floor - (Held / factor)) / Share);
}

/// <summary>A pit: where it is, and how deep on each day.</summary>
internal sealed class Dig
{
    public Dig(Pit pit, CrossSection? section)
    {
        List<DigStage> stages = [];
        foreach (var (index, stage) in pit.Stages.Index())
        {
            double start = index == 0 ? 0 : stages[^1].EndDay, digging = start + stage.StandingDays;
            string name = stage.Name.Length > 0 ? stage.Name : $"stage {index + 1}";
            stages.Add(new(name, start, digging, digging + stage.DiggingDays, stage.FloorDepthM));
        }

        Stages = [.. stages];
        PipingFactor = pit.HasRequiredPipingSafetyFactor ? pit.RequiredPipingSafetyFactor : UsualPipingFactor;
        UpliftFactor = pit.HasRequiredUpliftSafetyFactor ? pit.RequiredUpliftSafetyFactor : 1.2;
        Outline = section is null
            ? Course.Ring(pit.Outline)
            : new([new(pit.HasXMinM ? pit.XMinM : section.XMinM, 0), new(pit.HasXMaxM ? pit.XMaxM : section.XMaxM, 0)], false);
    }

    public static double UsualPipingFactor => 2;

    public DigStage[] Stages { get; }

    /// <summary>In section, a line from its left side to its right.</summary>
    public Course Outline { get; }

    public double PipingFactor { get; }

    public double UpliftFactor { get; }

    public double Left => Outline.Corners[0].X;

    public double Right => Outline.Corners[^1].X;

    /// <summary>The weight of the soil from a floor down to a depth, in metres of water.</summary>
    public static double HeldHead(Strata strata, double floor, double depth) =>
        strata.Layers.Sum(layer => layer.Within(floor, depth) * (layer.IsAquitard ? layer.SaturatedWeight : layer.MoistWeight))
        / Water.UnitWeight;

    /// <summary>
    /// Where an aquifer can lift the soil under a floor: at its top, and higher up where it leaks through one aquitard to a tighter one.
    /// </summary>
    public static IEnumerable<UpliftPlane> PlanesOver(Strata strata, WaterBody aquifer, double floor)
    {
        var seal = strata.Layers.Take(aquifer.Layers[0].Index).Reverse()
            .TakeWhile(layer => layer.IsAquitard && floor > 0 && layer.Bottom > floor).ToList();
        foreach (var layer in seal)
        {
            double top = Math.Max(floor, seal[^1].Top), share = strata.Resistance(top, layer.Bottom) / strata.Resistance(top, aquifer.Top);
            if (layer == seal[0] || share > (layer.Bottom - top) / (aquifer.Top - top))
            {
                yield return new(floor, layer.Bottom, HeldHead(strata, floor, layer.Bottom), share);
            }
        }
    }

    /// <summary>The floor just before a day. A stage's soil is taken out as its digging starts, which is on the safe side.</summary>
    public double FloorBefore(double day) => Stages.LastOrDefault(stage => stage.DiggingDay < day).Floor;

    /// <summary>Places under the pit at which the water must be low enough: along its sides, just within, and across its floor.</summary>
    public Place[] Controls()
    {
        if (!Outline.IsClosed)
        {
            return
            [
                .. Enumerable.Range(0, 9).Select(step => new Place(Left + ((Right - Left) * Math.Clamp(step / 8.0, 1e-4, 1 - 1e-4)), 0)),
            ];
        }

        var box = Box.Around(Outline.Corners);
        double inset = 1e-4 * box.Size * Math.Sign(Outline.SignedArea), spacing = Outline.Length / 32;
        var sides = Outline.Segments.SelectMany(side =>
        {
            int count = (int)Math.Ceiling(side.Length / spacing);
            return Enumerable.Range(0, count).Select(step => side.From.Toward(side.To, Math.Max(2e-3, (double)step / count)))
                .Select(at => new Place(
                    at.X - (inset * (side.To.Y - side.From.Y) / side.Length), at.Y + (inset * (side.To.X - side.From.X) / side.Length)));
        }).ToList();
        var across = from column in Enumerable.Range(1, 5)
                     from row in Enumerable.Range(1, 5)
                     select new Place(box.Least.Toward(box.Greatest, column / 6.0).X, box.Least.Toward(box.Greatest, row / 6.0).Y);
        int stride = 1 + (sides.Count / 64);
        Place[] places = [.. sides.Where((_, index) => index % stride == 0).Concat(across).Where(Outline.Contains)];
        return places.Length > 0 ? places : Outline.Corners;
    }
}
