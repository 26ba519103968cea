import { Controller, Get, Patch, Post } from '@nestjs/common';
import type { Actor } from '../access/actor.ts';
import type { Page } from '../../platform/database/paging.ts';
import { BodyOf, CurrentActor, Endpoint, IdParam, QueryOf } from '../../platform/http/endpoint.ts';
import {
  type UserChanges,
  type UserInput,
  type UserView,
  type UsersQuery,
  userChanges,
  userInput,
  userPage,
  userSchema,
  usersQuery,
} from './users.schemas.ts';
import { UsersService } from './users.service.ts';

@Controller('users')
export class UsersController {
  constructor(private readonly users: UsersService) {}

  @Get()
  @Endpoint({ summary: 'List users, by name', permission: 'administer', returns: userPage })
  listUsers(@CurrentActor() actor: Actor, @QueryOf(usersQuery) query: UsersQuery): Promise<Page<UserView>> {
    return this.users.list(actor, query);
  }

  @Get(':id')
  @Endpoint({ summary: 'Read a user', permission: 'administer', returns: userSchema })
  getUser(@CurrentActor() actor: Actor, @IdParam() id: string): Promise<UserView> {
    return this.users.get(actor, id);
  }

  @Post()
  @Endpoint({ summary: 'Add a user', permission: 'administer', returns: userSchema, status: 201 })
  createUser(@CurrentActor() actor: Actor, @BodyOf(userInput) input: UserInput): Promise<UserView> {
    return this.users.create(actor, input);
  }

  @Patch(':id')
  @Endpoint({
    summary: "Change a user's roles or password, or disable them",
    permission: 'administer',
    returns: userSchema,
  })
  updateUser(
    @CurrentActor() actor: Actor,
    @IdParam() id: string,
    @BodyOf(userChanges) changes: UserChanges,
  ): Promise<UserView> {
    return this.users.update(actor, id, changes);
  }
}
