import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { Gauge, Histogram, Registry } from "prom-client";
import type { Work } from "../engine/work.js";

export interface Metrics {
  worked(kind: Work["kind"], outcome: "done" | "failed", seconds: number): void;
  quota(installation: number, remaining: number): void;
  /** Serves `/metrics` on a port of its own, because the webhooks' port is open to the world. */
  listen(host: string, port: number): Promise<{ port: number; close(): void }>;
}

export function createMetrics(depth: () => Promise<number>): Metrics {
  const registry = new Registry();
  const registers = [registry];
  new Gauge({
    name: "phase_gate_queue_depth",
    help: "Jobs that wait or run.",
    registers,
    async collect() {
      this.set(await depth());
    },
  });
  const duration = new Histogram({
    name: "phase_gate_evaluation_seconds",
    help: "How long one attempt at a job took.",
    labelNames: ["kind", "outcome"],
    buckets: [0.1, 0.25, 0.5, 1, 2.5, 5, 10, 30, 60],
    registers,
  });
  const remaining = new Gauge({
    name: "phase_gate_quota_remaining",
    help: "Requests left in the installation's hourly quota, as GitHub last reported.",
    labelNames: ["installation"],
    registers,
  });

  return {
    worked: (kind, outcome, seconds) => duration.observe({ kind, outcome }, seconds),
    quota: (installation, requests) => remaining.set({ installation }, requests),
    async listen(host, port) {
      const server = createServer((request, response) => {
        if (request.url?.split("?")[0] !== "/metrics") return void response.writeHead(404).end();
        registry.metrics().then(
          (text) => response.writeHead(200, { "content-type": registry.contentType }).end(text),
          () => response.writeHead(503).end(),
        );
      });
      await once(server.listen(port, host), "listening");
      return { port: (server.address() as AddressInfo).port, close: () => void server.close() };
    },
  };
}
