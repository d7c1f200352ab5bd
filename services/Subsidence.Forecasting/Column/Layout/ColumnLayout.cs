using Subsidence.Core.Inputs;
using Subsidence.V1;

namespace Subsidence.Forecasting.Column.Layout;

/// <summary>A checked <see cref="Ground"/> in the solver's terms: which head acts where, and which layers consolidate together.</summary>
internal sealed class ColumnLayout
{
    /// <summary>The aquifer that <c>water_table_depth_m</c> stands for.</summary>
    public const string WaterTableName = "water_table";

    private readonly List<History> _heads;

    public ColumnLayout(Ground ground, QuantityBinder binder)
    {
        List<Layer> soil = [.. ground.Layers.Where(layer => !layer.Bedrock)];
        _heads = [.. ground.Aquifers.Select(aquifer => new History(aquifer, binder))];
        if (binder.Optional(ground, Ground.WaterTableDepthMFieldNumber) is { } depth)
        {
            _heads.Add(new History(WaterTableName, depth));
        }

        Loads = [.. ground.SurfaceLoads.Select(load => new History(load, binder))];
        SurfaceHead = FindSurfaceHead(soil, ground.BaseAquifer, out bool isAssumed);
        SurfaceHeadIsAssumed = isAssumed;
        Stacks =
        [
            .. ClayRuns.Compacting(soil).Select(run => new StackLayout(
                run.First,
                run.Count,
                run.First > 0 ? HeadNamed(soil[run.First - 1].Aquifer) : (ground.TopDrainage == Drainage.Closed ? null : SurfaceHead),
                run.First + run.Count < soil.Count ? HeadNamed(soil[run.First + run.Count].Aquifer) : FindBaseHead(ground, soil))),
        ];

        List<LayerLayout> layers = [];
        int head = SurfaceHead;
        foreach (var (index, layer) in soil.Index())
        {
            head = layer.Aquifer.Length > 0 ? HeadNamed(layer.Aquifer) : head;
            layers.Add(ReadLayer(layer, index, head, binder));
            PartCount += 1 + layer.Interbeds.Count;
        }

        Layers = [.. layers];
    }

    public IReadOnlyList<History> Heads => _heads;

    public History[] Loads { get; }

    public LayerLayout[] Layers { get; }

    public bool Creeps =>
        Layers.Any(layer => layer.Law.CreepIndex is not null || layer.Interbeds.Any(beds => beds.Law.CreepIndex is not null));

    public StackLayout[] Stacks { get; }

    /// <summary>The head in the top layer.</summary>
    public int SurfaceHead { get; }

    /// <summary>No water table was given for a clay at the surface, so it is held where the aquifer below first stood.</summary>
    public bool SurfaceHeadIsAssumed { get; }

    /// <summary>One part for each layer and for each family of interbeds.</summary>
    public int PartCount { get; }

    /// <summary>Whether a head acts anywhere in the column.</summary>
    public bool Uses(int head) => Layers.Any(layer => layer.Head == head) || Stacks.Any(stack => stack.BaseHead == head);

    private int HeadNamed(string name) => _heads.FindIndex(head => head.Name == name);

    private int FindSurfaceHead(List<Layer> soil, string baseAquifer, out bool isAssumed)
    {
        isAssumed = false;
        if (soil[0].Aquifer.Length > 0)
        {
            return HeadNamed(soil[0].Aquifer);
        }

        // A water table that no layer names can only be that of the clay at the surface.
        int unnamed =
            _heads.FindIndex(head => head.IsUnconfined && head.Name != baseAquifer && soil.TrueForAll(layer => layer.Aquifer != head.Name));
        string firstBelow = soil.Find(layer => layer.Aquifer.Length > 0)?.Aquifer ?? baseAquifer;
        int below = Math.Max(0, HeadNamed(firstBelow));
        if (unnamed >= 0 || _heads[below].IsUnconfined)
        {
            return unnamed >= 0 ? unnamed : below;
        }

        isAssumed = true;
        _heads.Add(new History(WaterTableName, new Quantity(Math.Max(0, _heads[below].CentralValues[0]))));
        return _heads.Count - 1;
    }

    private int? FindBaseHead(Ground ground, List<Layer> soil)
    {
        if (ground.BaseDrainage != Drainage.Drained && ground.BaseAquifer.Length == 0)
        {
            return null;
        }

        string? name = ground.BaseAquifer.Length > 0 ? ground.BaseAquifer : soil.FindLast(layer => layer.Aquifer.Length > 0)?.Aquifer;
        int confined = _heads.FindLastIndex(head => !head.IsUnconfined);
        return name is not null ? HeadNamed(name) : (confined >= 0 ? confined : SurfaceHead);
    }

    private LayerLayout ReadLayer(Layer layer, int index, int head, QuantityBinder binder)
    {
        string path = FieldPath.Element("ground.layers", layer.Name, index);
        var moist = binder.Optional(layer, Layer.UnitWeightKnPerM3FieldNumber);
        var saturated = binder.Optional(layer, Layer.SaturatedUnitWeightKnPerM3FieldNumber);
        bool consolidates = Array.Exists(Stacks, stack => index >= stack.FirstLayer && index < stack.FirstLayer + stack.LayerCount);
        return new LayerLayout
        {
            Name = layer.Name.Length > 0 ? layer.Name : $"layer {index + 1}",
            Path = path,
            Thickness = binder.Required(layer, Layer.ThicknessMFieldNumber),
            MoistWeight = (moist ?? saturated)!.Value,
            SaturatedWeight = (saturated ?? moist)!.Value,
            Permeability = consolidates ? binder.Required(layer, Layer.VerticalPermeabilityMPerDayFieldNumber) : null,
            Law = layer.Incompressible
                ? new SoilLaw(LawKind.Rigid, path)
                : SoilLaw.Read(layer.Compression, layer.SkeletalStorage, layer.Elastic, path, binder),
            DrainsFreely = layer.Aquifer.Length > 0,
            Head = head,
            WeightFollowsHead = _heads[head].IsUnconfined,
            Part = PartCount,
            Interbeds =
            [
                .. layer.Interbeds.Select((bed, order) => new InterbedLayout(
                    bed.Name.Length > 0 ? bed.Name : $"interbeds {order + 1}",
                    binder.Required(bed, Interbed.ThicknessMFieldNumber),
                    binder.Optional(bed, Interbed.CountFieldNumber) ?? new Quantity(1),
                    binder.Optional(bed, Interbed.VerticalPermeabilityMPerDayFieldNumber),
                    SoilLaw.Read(
                        bed.Compression, bed.SkeletalStorage, bed.Elastic, FieldPath.Element($"{path}.interbeds", bed.Name, order), binder),
                    PartCount + 1 + order)),
            ],
        };
    }
}
