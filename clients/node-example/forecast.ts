// npm install && npm run build && npm start -- 127.0.0.1:7460
import { randomUUID } from "node:crypto";
import { promisify } from "node:util";
import { credentials, loadPackageDefinition } from "@grpc/grpc-js";
import { loadSync } from "@grpc/proto-loader";
import type { ProtoGrpcType } from "./generated/run_service";
import type { ForecastRequest } from "./generated/subsidence/v1/ForecastRequest";
import type { Run__Output } from "./generated/subsidence/v1/Run";
import type { StartRunRequest } from "./generated/subsidence/v1/StartRunRequest";

// A made-up clay of uncertain permeability, whose water level falls by 10 m.
const forecast: ForecastRequest = {
  ground: {
    layers: [
      { name: "sand", thickness_m: 30, unit_weight_kn_per_m3: 20, aquifer: "main", incompressible: true },
      {
        name: "clay", thickness_m: 10, unit_weight_kn_per_m3: 18, vertical_permeability_m_per_day: 1e-5,
        skeletal_storage: { elastic_per_m: 1e-3, inelastic_per_m: 1e-3, preconsolidation_margin_m: 0 },
      },
      { name: "gravel", thickness_m: 5, unit_weight_kn_per_m3: 20, aquifer: "main", incompressible: true },
    ],
    aquifers: [{ name: "main", water_depth: { years: [0, 1, 100], values_m: [5, 15, 15] } }],
  },
  report_years: [2, 100],
  uncertainty: {
    samples: 100_000,
    variables: [{ input: "ground.layers[clay].vertical_permeability_m_per_day", lognormal: { mean: 1e-5, standard_deviation: 5e-6 } }],
  },
};

async function main(address: string): Promise<void> {
  // protobufjs brings the google/api and google/protobuf files that the protos import.
  const protos = loadSync("subsidence/v1/run_service.proto", {
    includeDirs: ["../../protos", "node_modules/protobufjs"], keepCase: true, enums: String, defaults: true, oneofs: true,
  });
  const { RunService } = (loadPackageDefinition(protos) as unknown as ProtoGrpcType).subsidence.v1;
  const runs = new RunService(address, credentials.createInsecure(), { "grpc.max_receive_message_length": -1 });

  const start = promisify<StartRunRequest, Run__Output | undefined>(runs.startRun.bind(runs));
  const started = await start({ request_id: randomUUID(), calculation: { forecast } });
  for await (const run of runs.watchRun({ id: started?.id }) as AsyncIterable<Run__Output>) {
    if (run.state === "RUN_STATE_SUCCEEDED") {
      console.log(`Mean subsidence after 100 years: ${run.result?.forecast?.distribution?.mean.toFixed(3)} m`);
    } else if (run.state !== "RUN_STATE_RUNNING") {
      throw new Error(run.error?.message ?? "The run was cancelled.");
    }
  }
  runs.close();
}

void main(process.argv[2] ?? "127.0.0.1:7460");
