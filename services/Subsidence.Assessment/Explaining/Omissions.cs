using Subsidence.V1;

namespace Subsidence.Assessment.Explaining;

/// <summary>What an assessment did not check, so that silence is never read as a pass.</summary>
internal static class Omissions
{
    public static IEnumerable<string> Of(AssessRequest request, AssessResult result)
    {
        bool deep = result.Options.Any(option => option.Family > FoundationFamily.Raft);
        bool loaded = result.Options.Any(option => option.Checks.Count > 0);
        bool beside = request.Site.Features.Contains(SiteFeature.RiverOrSea);
        (bool Holds, string Sentence)[] omissions =
        [
            (result.Options.Any(option => option.Checks.All(check => check.Name != "bearing")),
                "Bearing capacity of the foundation, which needs building.floor_load_kpa and the strength of the ground's layers."),
            (!loaded, "Punching, shear and bending of footings and rafts."),
            (loaded, "Shear and bending of footings and rafts, punching at edge columns, and wind and earthquake."),
            (deep, "The capacity of piles and columns."),
            (result.Options.Any(option => option is { Family: FoundationFamily.PiledRaft, PileDrag: null }),
                "The downdrag on piles, which needs a forecast of the layers down to their tips."),
            (!loaded || request.Building.HasOwnSettlementM,
                "Settlement under the building's own load: it is taken from the request, not computed."),
            (result.SiteStrain is null,
                "Horizontal strain and new fissures: no section or strain was given. The code waives this only over uniform bedrock."),
            (result.Flood is null,
                beside
                    ? "The flood level, although a river or sea lies beside the site."
                    : "The flood level, which matters near a sea or river."),
            (result.Storeys.Count == 0, "The best number of storeys, which needs prices and a foundation that stands."),
            (result.Forecast is null, "The forecast of subsidence: it is taken from the request."),
            (true, "Sinkholes, mining, oil and gas, and roads, railways and pipelines, which the code does not cover."),
        ];
        return omissions.Where(omission => omission.Holds).Select(omission => omission.Sentence);
    }
}
