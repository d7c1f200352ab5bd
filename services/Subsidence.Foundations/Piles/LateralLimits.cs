using Subsidence.Core.Explanations;
using Subsidence.Foundations.CoastalManual;
using Subsidence.V1;
using static Subsidence.Foundations.CoastalManual.Worksheet;

namespace Subsidence.Foundations.Piles;

/// <summary>The checks of a pile under horizontal load, and the greatest load that meets them all [4-3].</summary>
internal sealed class LateralLimits(PileCase design, LateralMethod method, Worksheet sheet)
{
    private const double MostGrowth = 100;

    private readonly LateralLoading _loading = design.Request.Lateral;
    private readonly PileSection _section = design.Section;

    // The axial load on a pile that stands above the ground, and so sways as a column.
    private readonly double _swayingKn = design.Section.Pile.FreeLengthM > 0 ? design.WorkingLoadKn ?? 0 : 0;

    // Of each limit that was checked: the share of it that a bent pile uses.
    private readonly List<Func<BentPile, double>> _shares = [];

    /// <returns>The allowable load; null where nothing limits it.</returns>
    public double? Check(BentPile pile, Func<HeadLoad, BentPile> solve)
    {
        CheckSway(pile);
        CheckDisplacement(pile);
        CheckStresses(pile);
        if (method == LateralMethod.FiniteBeam)
        {
            CheckOverturning();
        }

        if (_shares.Count == 0)
        {
            return null;
        }

        if (method == LateralMethod.Phri)
        {
            _shares.Add(each => 1.5 * each.ZeroMomentM!.Value / _section.LengthM);
        }

        // Soil is stiffer under a smaller load, so a pile that buckles under this one may yet take a little.
        bool Buckles(BentPile each) => _swayingKn >= BucklingKn(each);
        double Usage(BentPile each) => _shares.Max(share => share(each));
        double allowable = Buckles(pile) && Buckles(solve(pile.Head with { LoadKn = pile.Head.LoadKn / 1000 }))
            ? 0
            : AllowableKn(load => Usage(solve(pile.Head with { LoadKn = load })));
        return sheet.Step("Allowable horizontal load", "Ha", "the greatest within every limit", allowable, "kN", "4-3");
    }

    // The column is as long as the cantilever that sways as far as the pile does. With either head, Euler's load is then π²/12·(H/y)·l.
    private double BucklingKn(BentPile pile)
    {
        double stiffness = pile.Head.LoadKn / pile.HeadDisplacementM;
        double length = Math.Cbrt((pile.Head.IsFixed ? 12 : 3) * pile.Head.Stiffness / stiffness);
        return Math.PI * Math.PI / 12 * stiffness * Math.Min(length, _section.WholeLengthM);
    }

    private double DisplacementM(BentPile pile) => pile.HeadDisplacementM / Math.Max(1 / MostGrowth, 1 - (_swayingKn / BucklingKn(pile)));

    private double MomentKnM(BentPile pile) => pile.GreatestMomentKnM + (_swayingKn * DisplacementM(pile) / (pile.Head.IsFixed ? 2 : 1));

    private void CheckSway(BentPile pile)
    {
        if (_swayingKn == 0)
        {
            return;
        }

        double buckling = sheet.Step("Buckling load in sway", "Pcr", "Euler's, of a cantilever as stiff", BucklingKn(pile), "kN", "");
        sheet.Step("Displacement with the axial load", "y", $"yt/(1 − P/Pcr), with P = {N(_swayingKn)}", DisplacementM(pile), "m", "");
        sheet.Step("Greatest moment with it", "M", pile.Head.IsFixed ? "M + P·y/2" : "M + P·y", MomentKnM(pile), "kN·m", "");
        sheet.Check("sway_buckling", "Axial load against the buckling load", _swayingKn, buckling, "kN", "");
        if (_swayingKn < buckling && DisplacementM(pile) > 1.05 * pile.HeadDisplacementM)
        {
            sheet.Warn(
                "sway_grows",
                "",
                $"The axial load leans on the swaying pile, and moves its head on to {Figure.Rounded(1000 * DisplacementM(pile))} mm. "
                + "The checks count that; the curves do not.");
        }
    }

    private void CheckDisplacement(BentPile pile)
    {
        if (!_loading.HasAllowableDisplacementM)
        {
            sheet.Omit("head_displacement", "4-3", "Displacement of the head: give lateral.allowable_displacement_m.");
            return;
        }

        const string What = "Displacement of the head against the allowable";
        sheet.Check("head_displacement", What, 1000 * DisplacementM(pile), 1000 * _loading.AllowableDisplacementM, "mm", "4-3");
        _shares.Add(each => DisplacementM(each) / _loading.AllowableDisplacementM);
    }

    private void CheckStresses(BentPile pile)
    {
        double inertia = _section.KnowsInertia ? _section.InertiaM4 : pile.Head.Stiffness / _section.ModulusKpa;
        double modulus = 2 * inertia / _section.DepthM, axial = (design.WorkingLoadKn ?? 0) / _section.AreaM2;
        void Stress(string name, string description, double fromAxial, double allowable)
        {
            sheet.Check(name, description, (MomentKnM(pile) / modulus) + fromAxial, allowable, "kPa", "4-4");
            _shares.Add(each => MomentKnM(each) / modulus / Math.Max(1e-9, allowable - fromAxial));
        }

        if (_section.AllowableBendingKpa is double bending)
        {
            Stress("bending_stress", "Bending and axial stress against the allowable", axial, bending);
        }
        else
        {
            sheet.Omit("bending_stress", "4-4", "The bending stress: give pile.allowable_bending_kpa.");
        }

        if (_section is { PrestressKpa: not null, AllowableTensionKpa: double tension })
        {
            Stress("bending_tension", "Tension in bending against the allowable", -axial, tension);
        }
        else if (_section.IsCast)
        {
            sheet.Omit("pile_reinforcement", "4-4", "The steel in tension. Stresses are those of the uncracked section.");
        }
    }

    private void CheckOverturning()
    {
        if (design.Soil is null || Overturning.UltimateKn(design.Soil.Strata, _section, _loading.FixedHead) is not double ultimate)
        {
            const string Advice = "Give each layer along it an undrained strength or a friction angle.";
            sheet.Omit("pile_overturning", "4-3", $"Yield of the soil round the pile. {Advice}");
            sheet.Warn("overturning_not_checked", "4-3", $"The springs never yield, so a short pile may overturn unseen. {Advice}");
            return;
        }

        sheet.Step("Load that overturns a rigid pile", "Hu", "by Broms's 9·cu·B in clay and 3·Kp·σ′·B in sand", ultimate, "kN", "");
        double allowed = ultimate / Overturning.SafetyFactor;
        sheet.Check("pile_overturning", "Horizontal load against half of that which overturns", _loading.LoadKn, allowed, "kN", "4-3");
        _shares.Add(each => each.Head.LoadKn / Math.Max(1e-12, allowed));
    }

    // Most shares are close to a power of the load, so the secant method on logarithms is all but exact. Near buckling they are not, and a
    // step that leaves the bracket halves it instead.
    private double AllowableKn(Func<double, double> usage)
    {
        double load = Math.Log(_loading.LoadKn), used = Math.Log(usage(_loading.LoadKn)), power = 1;
        double low = double.NegativeInfinity, high = double.PositiveInfinity;
        for (int iteration = 0; iteration < 60 && used < 20; iteration++)
        {
            (low, high) = used > 0 ? (low, load) : (load, high);
            double next = load - Math.Clamp(used / power, -3, 3);
            next = next >= low && next <= high && iteration < 30 ? next : (low + high) / 2;
            double reached = Math.Log(usage(Math.Exp(next)));
            if (Math.Abs(reached) < 1e-5 || high - low < 1e-6)
            {
                return Math.Exp(next);
            }

            (power, load, used) = (Math.Clamp((reached - used) / (next - load), 0.1, 50), next, reached);
        }

        // The axial load alone takes all of the allowable stress, or the soil holds nothing.
        return used >= 20 ? 0 : throw new CalculationFailedException("The allowable horizontal load was not found.");
    }
}
