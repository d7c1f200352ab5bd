using Subsidence.Core;
using Subsidence.Core.Inputs;
using Subsidence.V1;

namespace Subsidence.Dewatering.Site;

/// <summary>One layer, with the defaults of flow filled in. Depths are positive down.</summary>
internal sealed record Stratum(Layer Layer, int Index, double Top, double Bottom)
{
    /// <summary>For a layer with no permeability, in m/day.</summary>
    public const double Tight = 1e-12;

    /// <summary>Stands in where a water table reaches a layer that has no specific yield.</summary>
    public const double UsualYield = 0.2, UsualAquitardYield = 0.05;

    public string Name => Layer.Name.Length > 0 ? Layer.Name : $"layer {Index + 1}";

    public string Path => FieldPath.Element("ground.layers", Layer.Name, Index);

    public double Thickness => Bottom - Top;

    public bool HasPermeability => Layer.HasHorizontalPermeabilityMPerDay || Layer.HasVerticalPermeabilityMPerDay;

    public double Horizontal => Layer.HasHorizontalPermeabilityMPerDay ? Layer.HorizontalPermeabilityMPerDay
        : Layer.HasVerticalPermeabilityMPerDay ? Layer.VerticalPermeabilityMPerDay : Tight;

    public double Vertical => Layer.HasVerticalPermeabilityMPerDay ? Layer.VerticalPermeabilityMPerDay : Horizontal;

    public bool IsAquitard { get; init; }

    public double Yield => Layer.HasSpecificYield ? Layer.SpecificYield : (IsAquitard ? UsualAquitardYield : UsualYield);

    // Never quite 0, so that a closed body of water still has one answer.
    public double Storage => Math.Max(Layer.SpecificStoragePerM, 1e-10);

    public bool HasWeight => Layer.HasSaturatedUnitWeightKnPerM3 || Layer.HasUnitWeightKnPerM3;

    public double SaturatedWeight => Layer.HasSaturatedUnitWeightKnPerM3 ? Layer.SaturatedUnitWeightKnPerM3 : Layer.UnitWeightKnPerM3;

    public double MoistWeight => Layer.HasUnitWeightKnPerM3 ? Layer.UnitWeightKnPerM3 : SaturatedWeight;

    public double BuoyantWeight => Math.Max(0, SaturatedWeight - Water.UnitWeight);

    public bool Compacts =>
        !Layer.Incompressible && (Layer.Compression is not null || Layer.SkeletalStorage is not null || Layer.Elastic is not null);

    /// <summary>How much of it lies between two depths.</summary>
    public double Within(double top, double bottom) => Math.Max(0, Math.Min(Bottom, bottom) - Math.Max(Top, top));
}

/// <summary>Adjacent layers that carry water sideways under one head.</summary>
/// <param name="Source">The ground's aquifer that gives its first level.</param>
internal sealed record WaterBody(Stratum[] Layers, string Source, double FirstDepth)
{
    public string Name => Layers[0].Name;

    public double Top => Layers[0].Top;

    public double Bottom => Layers[^1].Bottom;

    /// <summary>Water above its top is pressure alone. Otherwise it stands on the ground.</summary>
    public bool IsCapped { get; init; } = Layers[0].Top > 0;

    public bool IsConfined => FirstDepth < Top && IsCapped;

    /// <summary>The layer in which its water table first stands.</summary>
    public Stratum AtWaterTable => Array.Find(Layers, layer => layer.Bottom > FirstDepth) ?? Layers[^1];

    public double Saturated => Math.Max(0, Bottom - Math.Max(Top, FirstDepth));

    public double Transmissivity => Layers.Sum(layer => layer.Horizontal * layer.Within(FirstDepth, Bottom));

    public double Storativity =>
        Layers.Sum(layer => layer.Storage * layer.Within(FirstDepth, Bottom)) + (IsConfined ? 0 : AtWaterTable.Yield);
}

/// <summary>A checked <see cref="Ground"/> as aquifers and the aquitards between them.</summary>
internal sealed class Strata
{
    public const string WaterTableName = "water_table";

    // Flow in a layer this much tighter than the most permeable is taken as vertical.
    private const double AquitardRatio = 100;

    /// <param name="isPlan">In plan, a head that starts above the ground is artesian; in section it floods a bare aquifer.</param>
    public Strata(Ground ground, bool isPlan)
    {
        List<Stratum> layers = [];
        foreach (var (index, layer) in ground.Layers.TakeWhile(layer => !layer.Bedrock).Index())
        {
            double top = index == 0 ? 0 : layers[^1].Bottom;
            layers.Add(new Stratum(layer, index, top, top + layer.ThicknessM));
        }

        double greatest = layers.Max(layer => layer.Horizontal);
        bool anyNamed = layers.Exists(layer => layer.Layer.Aquifer.Length > 0);
        bool IsAquitard(Stratum layer) => layer.Layer.Aquifer.Length == 0 && (!layer.HasPermeability
            || layer.Horizontal <= greatest / AquitardRatio || (anyNamed && !layer.Layer.HasHorizontalPermeabilityMPerDay));
        Layers = [.. layers.Select(layer => layer with { IsAquitard = IsAquitard(layer) })];

        string? table = ground.HasWaterTableDepthM ? WaterTableName : ground.Aquifers.FirstOrDefault(known => known.Unconfined)?.Name;
        double DepthOf(string name) =>
            ground.Aquifers.FirstOrDefault(known => known.Name == name)?.WaterDepth.ValuesM[^1] ?? ground.WaterTableDepthM;
        List<WaterBody> bodies =
        [
            .. Runs().Select(run => (Layers: run, Source: SourceOf(run) ?? table ?? ground.Aquifers[0].Name))
                .Select(run => new WaterBody([.. run.Layers], run.Source, DepthOf(run.Source)))
                .Select(body => isPlan && body.FirstDepth < 0 ? body with { IsCapped = true } : body),
        ];

        // A body that starts dry is only cover for those below.
        Aquifers = [.. bodies.Where((body, index) => body.Saturated > 0 || index == bodies.Count - 1)];
        WaterTableSource = table ?? Aquifers.FirstOrDefault()?.Source ?? "";
        WaterTableDepth = Aquifers is [{ Top: 0 } first, ..] ? first.FirstDepth
            : table is null ? Math.Max(0, DepthOf(WaterTableSource)) : DepthOf(table);
        Cover = Aquifers is [{ Top: > 0 } below, ..] && WaterTableDepth < below.Top
            ? new WaterBody([.. Layers.Take(below.Layers[0].Index)], WaterTableSource, WaterTableDepth)
            : null;
    }

    public Stratum[] Layers { get; }

    /// <summary>From the top down.</summary>
    public WaterBody[] Aquifers { get; }

    /// <summary>The aquitards above the uppermost aquifer, where the water table stands in them.</summary>
    public WaterBody? Cover { get; }

    public string WaterTableSource { get; }

    public double WaterTableDepth { get; }

    public double Depth => Layers[^1].Bottom;

    /// <summary>A depth on a boundary is in the layer below.</summary>
    public Stratum At(double depth) => Array.Find(Layers, layer => layer.Bottom > depth) ?? Layers[^1];

    /// <summary>The aquifer at a depth, or else the next below; -1 with none.</summary>
    public int AquiferAtOrBelow(double depth) => Array.FindIndex(Aquifers, aquifer => aquifer.Bottom > depth);

    /// <summary>To vertical flow, in days, from an aquifer up to the one above or to the water table.</summary>
    public double ResistanceAbove(int aquifer)
    {
        var lower = Aquifers[aquifer];
        double top = aquifer > 0 ? Aquifers[aquifer - 1].Bottom : WaterTableDepth;
        return aquifer > 0 && top >= lower.Top
            ? Resistance(Aquifers[aquifer - 1].Top, lower.Bottom) / 2
            : Resistance(top, lower.Top);
    }

    public double Resistance(double top, double bottom) => Layers.Sum(layer => layer.Within(top, bottom) / layer.Vertical);

    /// <summary>The first depth to water at any depth. Through an aquitard it passes from one aquifer's to the next.</summary>
    public double FirstDepthAt(double depth) => Between(depth, aquifer => aquifer < 0 ? WaterTableDepth : Aquifers[aquifer].FirstDepth);

    /// <summary>A head at any depth from those of the aquifers, as in steady leakage. Aquifer -1 is the water table in the cover.</summary>
    public double Between(double depth, Func<int, double> headOf)
    {
        int below = AquiferAtOrBelow(depth);
        if (below < 0 || depth >= Aquifers[below].Top || (below == 0 && Cover is null))
        {
            return headOf(below < 0 ? Aquifers.Length - 1 : below);
        }

        double top = below > 0 ? Aquifers[below - 1].Bottom : WaterTableDepth;
        double share = Resistance(top, depth) / Resistance(top, Aquifers[below].Top);
        return ((1 - share) * headOf(below - 1)) + (share * headOf(below));
    }

    private static string? SourceOf(List<Stratum> run) => run.Find(layer => layer.Layer.Aquifer.Length > 0)?.Layer.Aquifer;

    private List<List<Stratum>> Runs()
    {
        List<List<Stratum>> runs = [];
        foreach (var layer in Layers.Where(layer => !layer.IsAquitard))
        {
            bool joins = runs is [.., var last] && last[^1].Index == layer.Index - 1
                && (layer.Layer.Aquifer.Length == 0 || (SourceOf(last) ?? layer.Layer.Aquifer) == layer.Layer.Aquifer);
            if (!joins)
            {
                runs.Add([]);
            }

            runs[^1].Add(layer);
        }

        return runs;
    }
}
