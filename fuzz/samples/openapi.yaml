openapi: 3.1.0
info: { title: Pet Shop }
servers: [{ url: 'https://{region}.pets.example.com/v1/', variables: { region: { default: eu } } }]
security: [{ token: [] }]
paths:
  /pets:
    get:
      operationId: listPets
      summary: List pets
      security: [{ key: [] }]
      parameters:
        - { name: q, in: query, required: true, description: What to look for }
        - { name: size, in: query, schema: { type: integer } }
        - { name: 'tag[]', in: query, schema: { type: array, items: { enum: [cat, dog] } } }
        - { name: X-Trace, in: header }
      responses:
        200:
          content:
            application/json: { schema: { type: array, items: { $ref: '#/components/schemas/Pet' } } }
    post:
      operationId: addPet
      requestBody:
        content:
          application/json: { schema: { $ref: '#/components/schemas/Pet' } }
      responses:
        201: { content: { application/json: { example: { id: 2 } } } }
  /pets/{pet-id}:
    parameters: [{ name: pet-id, in: path, required: true }]
    get:
      responses:
        200:
          content:
            application/json: { examples: { rex: { value: { name: Rex } }, nameless: { value: {} } } }
        404: { $ref: '#/components/responses/Missing' }
    patch:
      operationId: renamePet
      requestBody:
        content:
          application/x-www-form-urlencoded: { schema: { properties: { name: {}, note: {} } } }
      responses: { 204: { description: Done } }
    put:
      requestBody: { content: { image/png: {} } }
  /pets/mine:
    get:
      operationId: myPet
      parameters:
        [{ name: age, in: query }, { $ref: 'common.yaml#/limit' }, { $ref: '#/components/parameters/Loop' }]
      responses: { 200: { content: { text/plain: { example: Tom } } } }
components:
  securitySchemes:
    token: { type: http, scheme: bearer }
    key: { type: apiKey, in: query, name: api_key }
  parameters:
    Loop: { $ref: '#/components/parameters/Loop' }
  responses:
    Missing: { content: { application/json: { example: { error: none } } } }
  schemas:
    Pet:
      allOf:
        - { $ref: '#/components/schemas/Pet' }
        - required: [name]
          properties:
            id: { type: integer, readOnly: true, example: 1 }
            age: { type: [integer, 'null'] }
            name: { type: string, examples: [Rex] }
            parent: { $ref: '#/components/schemas/Pet' }
