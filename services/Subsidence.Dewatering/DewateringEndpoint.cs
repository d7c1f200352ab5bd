using Subsidence.V1;

namespace Subsidence.Dewatering;

public sealed class DewateringEndpoint : DewateringService.DewateringServiceBase;
