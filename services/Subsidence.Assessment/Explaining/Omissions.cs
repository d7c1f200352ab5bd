using Subsidence.V1;

namespace Subsidence.Assessment.Explaining;

/// <summary>What an assessment did not check, so that silence is never read as a pass.</summary>
internal static class Omissions
{
    public static IEnumerable<OmittedCheck> Of(AssessRequest request, AssessResult result)
    {
        bool deep = result.Options.Any(option => option.Family > FoundationFamily.Raft);
        bool loaded = result.Options.Any(option => option.Checks.Count > 0);
        bool beside = request.Site.Features.Contains(SiteFeature.RiverOrSea);
        (bool Holds, string Name, string Reason)[] omissions =
        [
            (result.Options.Any(option => option.Checks.All(check => check.Name != "bearing")),
                "bearing", "It needs building.floor_load_kpa and the strength of the ground's layers."),
            (!loaded, "punching_shear", "It needs building.floor_load_kpa and the ground's layers."),
            (true, "structural_design",
                "Shear, bending, punching at edge columns, wind and earthquake are for 'subsidence footing' and 'subsidence raft'."),
            (deep, "pile_capacity",
                "The design of piles, and the strength of columns, are for 'subsidence pile' and 'subsidence improve'."),
            (result.Options.Any(option => option is { Family: FoundationFamily.PiledRaft, PileDrag: null }),
                "downdrag", "It needs a forecast of the layers down to the piles' tips."),
            (!loaded || request.Building.HasOwnSettlementM,
                "own_settlement", "Settlement under the building's own load is taken from the request, not computed."),
            (result.SiteStrain is null, "horizontal_strain",
                "No section or strain was given, so new fissures are not foreseen. The code waives this only over uniform bedrock."),
            (result.Flood is null, "flood_level",
                beside ? "None was given, although a river or sea lies beside the site." : "It matters near a sea or river."),
            (result.Storeys.Count == 0, "best_storeys", "It needs prices and a foundation that stands."),
            (result.Forecast is null, "forecast", "The subsidence is taken from the request."),
            (true, "other_causes_and_structures",
                "The code does not cover sinkholes, mining, oil and gas, nor roads, railways and pipelines."),
        ];
        return omissions.Where(each => each.Holds).Select(each => new OmittedCheck { Name = each.Name, Reason = each.Reason });
    }
}
