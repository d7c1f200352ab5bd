using Subsidence.V1;

namespace Subsidence.Forecasting.Column.Layout;

internal enum LawKind
{
    Rigid,
    Compression,
    SkeletalStorage,
    Elastic,
}

/// <summary>How a soil compacts, as the request gives it.</summary>
internal sealed record SoilLaw(LawKind Kind, string Path)
{
    public const double DefaultPoissonRatio = 0.3;

    /// <summary>Cr, Sske or Young's modulus.</summary>
    public Quantity Recoverable { get; private init; }

    /// <summary>Cc or Sskv.</summary>
    public Quantity Virgin { get; private init; }

    public Quantity VoidRatio { get; private init; }

    public Quantity PoissonRatio { get; private init; }

    public Quantity OverconsolidationRatio { get; private init; } = new(1);

    /// <summary>kPa for the compression law, m of water for skeletal storage.</summary>
    public Quantity Margin { get; private init; } = new(0);

    public Quantity PreconsolidationStress { get; private init; } = new(double.NegativeInfinity);

    public Quantity PreconsolidationWaterDepth { get; private init; } = new(double.NegativeInfinity);

    /// <summary>Cα; null for no creep.</summary>
    public Quantity? CreepIndex { get; private init; }

    public Quantity CreepReferenceDays { get; private init; } = new(1);

    /// <summary>Ck; null for constant permeability.</summary>
    public Quantity? PermeabilityChangeIndex { get; private init; }

    /// <summary>Virgin compression may differ from recompression.</summary>
    public bool Remembers => Kind is LawKind.Compression or LawKind.SkeletalStorage && Recoverable != Virgin;

    /// <summary>The first of the laws that is given; rigid if none is.</summary>
    public static SoilLaw Read(Compression? compression, SkeletalStorage? storage, Elastic? elastic, string path, QuantityBinder binder)
    {
        var rigid = new SoilLaw(LawKind.Rigid, path);
        if (compression is not null)
        {
            return rigid with
            {
                Kind = LawKind.Compression,
                Recoverable = binder.Required(compression, Compression.RecompressionIndexFieldNumber),
                Virgin = binder.Required(compression, Compression.CompressionIndexFieldNumber),
                VoidRatio = binder.Required(compression, Compression.VoidRatioFieldNumber),
                OverconsolidationRatio = binder.Optional(compression, Compression.OverconsolidationRatioFieldNumber)
                    ?? rigid.OverconsolidationRatio,
                Margin = binder.Optional(compression, Compression.PreoverburdenKpaFieldNumber) ?? rigid.Margin,
                PreconsolidationStress =
                    binder.Optional(compression, Compression.PreconsolidationStressKpaFieldNumber) ?? rigid.PreconsolidationStress,
                CreepIndex = binder.Optional(compression, Compression.SecondaryCompressionIndexFieldNumber),
                CreepReferenceDays = binder.Optional(compression, Compression.CreepReferenceDaysFieldNumber) ?? rigid.CreepReferenceDays,
                PermeabilityChangeIndex = binder.Optional(compression, Compression.PermeabilityChangeIndexFieldNumber),
            };
        }

        if (storage is not null)
        {
            return rigid with
            {
                Kind = LawKind.SkeletalStorage,
                Recoverable = binder.Required(storage, SkeletalStorage.ElasticPerMFieldNumber),
                Virgin = binder.Required(storage, SkeletalStorage.InelasticPerMFieldNumber),
                Margin = binder.Optional(storage, SkeletalStorage.PreconsolidationMarginMFieldNumber) ?? rigid.Margin,
                PreconsolidationWaterDepth =
                    binder.Optional(storage, SkeletalStorage.PreconsolidationWaterDepthMFieldNumber) ?? rigid.PreconsolidationWaterDepth,
            };
        }

        return elastic is null ? rigid : rigid with
        {
            Kind = LawKind.Elastic,
            Recoverable = binder.Required(elastic, Elastic.ModulusKpaFieldNumber),
            PoissonRatio = binder.Optional(elastic, Elastic.PoissonRatioFieldNumber) ?? new Quantity(DefaultPoissonRatio),
        };
    }
}
