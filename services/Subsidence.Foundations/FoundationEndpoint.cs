using Subsidence.V1;

namespace Subsidence.Foundations;

public sealed class FoundationEndpoint : FoundationService.FoundationServiceBase;
