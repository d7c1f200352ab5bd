namespace Subsidence.Forecasting.Column.Layout;

/// <summary>One stratum, with its water resolved.</summary>
internal sealed record LayerLayout
{
    public required string Name { get; init; }

    public required string Path { get; init; }

    public required Quantity Thickness { get; init; }

    public required Quantity MoistWeight { get; init; }

    public required Quantity SaturatedWeight { get; init; }

    /// <summary>m/day. Null where the layer drains freely, or is among clays of which none compacts.</summary>
    public required Quantity? Permeability { get; init; }

    public required SoilLaw Law { get; init; }

    public required bool DrainsFreely { get; init; }

    /// <summary>The head that decides which of the layer is under water: its own aquifer's, or the one above it.</summary>
    public required int Head { get; init; }

    /// <summary>The head is a water table, so the layer's weight follows it. Otherwise the weight stays as it was at the start.</summary>
    public required bool WeightFollowsHead { get; init; }

    /// <summary>Where the layer's compaction is counted. Its interbeds take the following parts.</summary>
    public required int Part { get; init; }

    public required InterbedLayout[] Interbeds { get; init; }
}

/// <summary>A family of clay beds within an aquifer.</summary>
/// <param name="Permeability">m/day; null for thin beds.</param>
internal sealed record InterbedLayout(string Name, Quantity Thickness, Quantity Count, Quantity? Permeability, SoilLaw Law, int Part);

/// <summary>Adjacent layers that consolidate as one.</summary>
/// <param name="TopHead">The head on its upper face; null where closed.</param>
/// <param name="BaseHead">The head on its lower face; null where closed.</param>
internal sealed record StackLayout(int FirstLayer, int LayerCount, int? TopHead, int? BaseHead);
