import { type ArgumentsHost, Catch, type ExceptionFilter, Logger } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { DatabaseDisk } from '../disk/database-disk.ts';
import { toProblem } from './problem.ts';

@Catch()
export class ProblemFilter implements ExceptionFilter {
  private readonly logger = new Logger(ProblemFilter.name);

  constructor(private readonly disk: DatabaseDisk) {}

  catch(error: unknown, host: ArgumentsHost): void {
    const problem = toProblem(error, this.disk);
    if (problem.status === 500) this.logger.error(error);
    const reply = host.switchToHttp().getResponse<FastifyReply>();
    if (problem.status === 401) reply.header('www-authenticate', 'Bearer');
    void reply.status(problem.status).type('application/problem+json').send(JSON.stringify(problem));
  }
}
