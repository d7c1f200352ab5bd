using Subsidence.Assessment.Deciding;
using Subsidence.Assessment.Inputs;
using Subsidence.Core.Explanations;
using Subsidence.V1;
using static Subsidence.Assessment.Explaining.Wording;
using static Subsidence.Core.Explanations.Figure;

namespace Subsidence.Assessment.Explaining;

/// <summary>How each option fares, as a result.</summary>
internal static class OptionAccount
{
    public static void AddTo(AssessResult result, Ranking ranking, Wording words, Explanation explanation)
    {
        foreach (var option in ranking.Options)
        {
            var message = Message(option, ranking.Ensemble, words);
            result.Options.Add(message);
            OptionSteps.Add(message, option.Central, ranking.Ensemble.Samples.Length > 1, result.Currency, explanation);
        }

        OptionFindings.Add(ranking, words, explanation);
        LoadAccount.AddFindings(ranking, words, explanation);
        DragAccount.AddFindings(result.Options, words.Request.Building, explanation);
    }

    private static OptionResult Message(Appraisal option, Ensemble ensemble, Wording words)
    {
        var (response, design, foundation) = (option.Central, ensemble.Central, option.Central.Foundation);
        double? krLengthwise = Stiffness.Kr(foundation, design, design.LengthM);
        var message = new OptionResult
        {
            Name = words.Name(option),
            Family = foundation.Family,
            Description = Describe(foundation, design.AreaM2),
            Foundation = design.Listed.Count > 0
                ? words.Request.Options[option.Candidate.Index].Clone()
                : Dimensions(foundation, design.Families.ColumnSpacingM),
            F1 = response.F1,
            F1Lengthwise = response.F1Lengthwise,
            OwnSettlementM = response.OwnSettlementM,
            SubsidenceM = response.SubsidenceM,
            DifferentialSettlementM = response.DifferentialM,
            DifferentialSettlementLengthwiseM = response.DifferentialLengthwiseM,
            AllowableSubsidenceM = response.AllowableSubsidenceM,
            Tilt = response.Tilt,
            StrainTransfer = foundation.Transfer,
            DamageGrade = response.Grade,
            Damage = design.Damage[response.Grade].Name,
            ExceedanceProbability = option.Probability,
            GradeProbabilities = { ensemble.GradeProbabilities(option.Candidate) },
            PassesDeterministic = option.PassesDeterministic,
            Passes = option.Passes,
            PileDrag = foundation.Family == FoundationFamily.PiledRaft ? design.Relief?.DragOn(foundation, design) : null,
            Checks = { response.Carrying?.Checks() ?? [] },
            Reason = Reason(option, design.Subsidence.IsCertain && ensemble.Samples.Length == 1),
        };
        message.Foundation.Name = message.Name;
        (response.Carrying is { FootingWidthM: > 0 } sized ? sized.FootingWidthM : (double?)null)
            .Into(width => message.FootingWidthM = width);
        response.Kr.Into(kr => message.Kr = kr);
        krLengthwise.Into(kr => message.KrLengthwise = kr);
        response.Strain.If(design.GroundStrain is not null).Into(strain => message.HorizontalStrain = strain);
        AddCosts(message, option);
        return message;
    }

    private static void AddCosts(OptionResult message, Appraisal option)
    {
        var response = option.Central;
        response.FoundationCost.If(response.IsPriced).Into(cost => message.FoundationCost = cost);
        if (response.Design.BuildingCost is null)
        {
            return;
        }

        message.RiskCost = response.Design.LossAt(response.Grade);
        message.ExpectedRiskCost = option.ExpectedLoss;
        if (response.IsPriced)
        {
            message.InitialCost = response.InitialCost;
            message.LifeCycleCost = response.LifeCycleCost;
            message.ExpectedLifeCycleCost = option.ExpectedCost;
        }
    }

    private static FoundationOption Dimensions(in Foundation foundation, double spacingM)
    {
        var below = foundation.Below;
        return new()
        {
            Pads = foundation.HasRaft ? null : new(),
            Raft = foundation.HasRaft ? new() { ThicknessM = foundation.ThicknessM, ModulusKpa = foundation.ModulusKpa } : null,
            Piles = foundation.Family == FoundationFamily.PiledRaft
                ? new() { LengthM = below.LengthM, DiameterM = below.DiameterM, Count = (int)below.Count, ModulusKpa = below.ModulusKpa }
                : null,
            Improvement = foundation.Family == FoundationFamily.ImprovedGround
                ? new() { LengthM = below.LengthM, DiameterM = below.DiameterM, SpacingM = spacingM, ModulusKpa = below.ModulusKpa }
                : null,
        };
    }

    private static string Reason(Appraisal option, bool certain)
    {
        var (response, allowed) = (option.Central, option.Central.Design.Allowed);
        string settles = $"it settles unevenly by {Millimetres(response.DifferentialM)}", limit = Millimetres(allowed.DifferentialM);
        string chance = $"the chance of reaching {limit} is {Chance(option.Probability)}";
        if (option.Passes)
        {
            return certain ? $"Passes: {settles}, under the {limit} allowed." : $"Passes: {settles}, and {chance}.";
        }

        var breaches = response.Breaches;
        (bool Holds, string Reason)[] reasons =
        [
            (breaches.HasFlag(Breaches.Bearing),
                $"it presses with {Rounded(response.Carrying?.PressureKpa ?? 0)} kPa on ground that bears "
                + $"{Rounded(response.Carrying?.AllowableKpa ?? 0)} kPa"),
            (breaches.HasFlag(Breaches.Punching), "the columns punch through it"),
            (breaches.HasFlag(Breaches.Differential), $"{settles}, but must stay under {limit}"),
            (breaches.HasFlag(Breaches.Tilt), $"it tilts by 1/{Rounded(1 / response.Tilt)}, more than 1/{Rounded(1 / allowed.Tilt)}"),
            (breaches.HasFlag(Breaches.Strain),
                $"it is strained by {Percent(Math.Abs(response.Strain))}, more than {Percent(allowed.Strain)}"),
            (breaches.HasFlag(Breaches.NeedsRaft), "the ground's strain calls for a raft"),
            (breaches.HasFlag(Breaches.PilesCrushed), "the drag of the sinking ground crushes its piles"),
            (!breaches.HasFlag(Breaches.Differential) && !option.Probability.IsWithin(allowed.Probability),
                $"{chance}, more than {Percent(allowed.Probability)}"),
        ];
        return $"Fails: {string.Join("; ", reasons.Where(reason => reason.Holds).Select(reason => reason.Reason))}.";
    }
}
