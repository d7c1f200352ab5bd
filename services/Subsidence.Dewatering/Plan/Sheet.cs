using System.Runtime.CompilerServices;
using Subsidence.Dewatering.Site;

namespace Subsidence.Dewatering.Plan;

/// <summary>A range of levels over which a sheet's laws are quadratic, with their values at one level within it.</summary>
internal struct Reach
{
    /// <summary>The potentials between which it holds.</summary>
    public double Least, Most;

    public double Level, Potential, Transmissivity, Permeability;

    /// <summary>Water in the pores for each m², and its slope, the specific yield.</summary>
    public double Drainable, Yield;

    /// <summary>Water in elastic storage for each m², and its first and second slopes.</summary>
    public double Elastic, Storativity, Storage;

    public readonly Reach MovedTo(double level)
    {
        double rise = level - Level;
        return this with
        {
            Level = level,
            Potential = Potential + (rise * (Transmissivity + (Permeability * rise / 2))),
            Transmissivity = Transmissivity + (Permeability * rise),
            Drainable = Drainable + (Yield * rise),
            Elastic = Elastic + (rise * (Storativity + (Storage * rise / 2))),
            Storativity = Storativity + (Storage * rise),
        };
    }
}

/// <summary>
/// An aquifer in plan. Its unknown is Girinskii's discharge potential Φ = ∫T dh, in which flow is linear whether the aquifer is
/// confined, unconfined or layered. Potential and storage are 0 at the first level.
/// </summary>
internal sealed class Sheet
{
    // Dry ground keeps this share of the full transmissivity, so that it can wet again.
    private const double DryShare = 1e-6;

    private readonly Reach[] _reaches;
    private readonly double[] _tops;

    public Sheet(WaterBody body)
    {
        (Body, Base, Top) = (body, -body.Bottom, -body.Top);
        FirstLevel = Math.Max(Base, -body.FirstDepth);
        double dry = DryShare * body.Layers.Sum(layer => layer.Horizontal * layer.Thickness);
        List<Reach> reaches = [new() { Level = Base, Transmissivity = dry, Yield = body.Layers[^1].Yield }];
        foreach (var layer in Enumerable.Reverse(body.Layers))
        {
            reaches.Add(
                reaches[^1].MovedTo(-layer.Bottom) with { Permeability = layer.Horizontal, Yield = layer.Yield, Storage = layer.Storage });
        }

        reaches.Add(reaches[^1].MovedTo(Top) with { Permeability = 0, Storage = 0, Yield = body.IsCapped ? 0 : body.Layers[0].Yield });
        _tops = [.. reaches.Skip(1).Select(reach => reach.Level), double.PositiveInfinity];
        int home = Array.FindIndex(_tops, top => FirstLevel <= top);
        var first = reaches[home].MovedTo(FirstLevel);
        _reaches =
        [
            .. reaches.Select((reach, index) => (index == home ? first : reach) with
            {
                Least = index == 0 ? double.NegativeInfinity : reach.Potential - first.Potential,
                Most = index + 1 < reaches.Count ? reaches[index + 1].Potential - first.Potential : double.PositiveInfinity,
            }).Select(reach => reach with
            {
                Potential = reach.Potential - first.Potential,
                Drainable = reach.Drainable - first.Drainable,
                Elastic = reach.Elastic - first.Elastic,
            }),
        ];
        Home = _reaches[home];
        (BasePotential, TopPotential) = (_reaches[0].Most, _reaches[^1].Least);
        Transmissivity = Math.Max(Home.Transmissivity, 1e4 * dry);
    }

    public WaterBody Body { get; }

    /// <summary>The level of its base. Levels are heights above the ground surface.</summary>
    public double Base { get; }

    public double Top { get; }

    public double FirstLevel { get; }

    public double BasePotential { get; }

    public double TopPotential { get; }

    /// <summary>At the first level, for scale: never nearly 0.</summary>
    public double Transmissivity { get; }

    /// <summary>The reach of the first level, with its values there.</summary>
    public Reach Home { get; }

    /// <summary>The rise above the reach's own level at a potential, and the transmissivity there.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (double Rise, double Transmissivity) Invert(in Reach reach, double potential)
    {
        double gain = potential - reach.Potential, known = reach.Transmissivity;
        double transmissivity = Math.Sqrt(Math.Max((known * known) + (2 * reach.Permeability * gain), 1e-14 * known * known));
        return (2 * gain / (known + transmissivity), transmissivity);
    }

    public ref readonly Reach ReachOf(double potential)
    {
        int index = _reaches.Length - 1;
        while (index > 0 && potential <= _reaches[index].Least)
        {
            index--;
        }

        return ref _reaches[index];
    }

    public (double Value, double Slope) PotentialAt(double level)
    {
        int index = 0;
        while (level > _tops[index])
        {
            index++;
        }

        var reach = _reaches[index].MovedTo(level);
        return (reach.Potential, reach.Transmissivity);
    }

    /// <summary>Water below the base draws no more than water at it.</summary>
    public (double Value, double Slope) OutletAt(double level) => level < Base ? (BasePotential, 0) : PotentialAt(level);

    public double LevelAt(double potential)
    {
        ref readonly var reach = ref ReachOf(potential);
        return reach.Level + Invert(reach, potential).Rise;
    }
}
